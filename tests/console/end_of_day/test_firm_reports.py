"""A firm's part of the day's reports."""

import csv
import io
import zipfile

import pytest

from engine.messages.commands import CancelOnBehalf, KillSwitch, PrimaryQuote
from engine.messages.definitions import EVERY_GROUP, Clearing, Node
from engine.messages.vocabulary import Ccp
from tests.console.end_of_day.day import cancel, deal, end, let_the_venue_work, read, text_of
from tests.console.firms import admit_firms
from tests.console.risk.reading import words
from tests.engine.desk import DAY, by, p
from venue.end_of_day import store
from venue.end_of_day.firm_reports import FIRM_REPORTS
from venue.end_of_day.models import DayRun
from venue.records.models import AuditEntry

PAGES, API = f"/portal/A/reports/{DAY}/", f"/api/v1/firms/A/reports/{DAY}/"


@pytest.fixture
def day(running):
    """A1 sells 1,000 to B1 and buys 200 from it, A's client buys 300 in the dark, and B1 buys 77 from C1."""
    admit_firms(running)
    running.configure(Node("B", "main", (EVERY_GROUP,), (Clearing(EVERY_GROUP, Ccp.CBOE, "BCLEARER"),)))
    running.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))
    running.order("sell", "dark", 300, user="B1", book="dark")
    running.order("buy", "client's", 300, user="A-FUND", book="dark")
    running.order("buy", "client's unfilled", 55, 90, user="A-FUND", book="dark")
    running.order("buy", "client's block", 6_000, 99, user="A-FUND", book="dark", kind="cbi")
    pulled = running.order("buy", "=1+1", 5, 98, user="A1")[0].order.order_id
    running.submit(CancelOnBehalf(by("a secret"), pulled))
    running.order("buy", "<script>", 5, 98, user="A2")
    running.submit(KillSwitch(by("a secret"), "A", "A2"))
    trades = [deal(running, *each, 100) for each in (("A1", "B1", 1_000), ("B1", "A1", 200), ("C1", "B1", 77))]
    running.project()
    return trades


def own(client, name, headings, query=""):
    rows = csv.DictReader(io.StringIO(text_of(client.get(f"{PAGES}{name}.csv{query}")), newline=""))
    return [" ".join(row[heading] or "-" for heading in headings.split(", ")) for row in rows]


def test_the_estimate_becomes_the_bill(running, day, admin, api):
    # EUR 100,000 at -0.15 bp, and 20,000 and 30,000 at 0.30 bp, at 0.82918 pounds to the euro.
    figures = "Trade sides 3 Fees, GBP 1.25 Rebates, GBP -1.24 Due, GBP 0.01"
    before = words(admin.get("/portal/A/reports/"))
    assert figures in before
    assert "come soon after 17:30" in before
    assert admin.get(f"{PAGES}bill/").status_code == 404
    end(running)
    assert "so far" not in words(admin.get("/portal/A/reports/"))
    assert figures in words(admin.get(f"{PAGES}bill/"))
    assert own(admin, "bill", "Category, Fee") == ["aggressive 0.50", "non_displayed 0.75", "passive -1.24"]
    (listed,) = api("member_trader").get("/api/v1/firms/A/reports").json()["items"]
    assert (listed["day"], listed["bill"]["due"], listed["breaches"]) == (str(DAY), "0.01", 0)


def test_a_broker_gets_its_clients_trades_but_not_their_orders(running, day, admin, operator):
    end(running)
    assert own(admin, "clearing", "CCP, Side, Quantity") == ["LCH buy 300", "LCH sell 1000", "LCH buy 200"]
    assert own(admin, "order-records", "User, Client order ID") == ["A1 '=1+1", "A2 <script>", "A1 s", "A1 b"]
    assert own(admin, "order-events", "User, Cause or reason", "?symbol=ACME")[:4] == [
        *("A1 -", "A1 -", "A2 -", "A2 kill_switch")
    ]
    assert own(admin, "ratios", "Orders, Trades, Order volume, Traded volume") == ["4 2 1210 1200"]
    assert "A 6 3 1565 1500" in read(operator, "ratios", "Firm, Orders, Trades, Order volume, Traded volume")


def test_no_page_file_or_answer_holds_what_is_not_the_firms(running, day, admin, api):
    end(running)
    token, everything = api("member_admin"), ""
    for name in FIRM_REPORTS:
        page = admin.get(f"{PAGES}{name}/?firm=").text
        assert "<script>" not in page
        sheet = zipfile.ZipFile(io.BytesIO(admin.get(f"{PAGES}{name}.xlsx").content)).read("xl/worksheets/sheet1.xml")
        everything += page.partition("<main")[2] + sheet.decode() + token.get(API + name).text
        everything += text_of(token.get(f"{API}{name}/csv"))
        assert admin.get(f"{PAGES}{name}.csv?firm=B").status_code == 302
        assert admin.get(f"/portal/B/reports/{DAY}/{name}.csv").status_code == 404
    everything = everything.replace('<option value="CBOE">CBOE</option>', "")
    secrets = ["B1", "C1", "BCLEARER", "CBOE", "A-FUND", "client's", "a secret", str(day[2].trade_id)]
    assert [each for each in [*secrets, str(day[0].trade_id)] if each in everything] == [str(day[0].trade_id)]
    assert own(admin, "clearing", "Side", f"?trade_id={day[2].trade_id}") == []
    assert AuditEntry.objects.filter(action="download long codes", subject="A_20250707_OrderRecords_r1.csv").exists()


def test_a_day_that_is_being_revised_cannot_be_downloaded(running, day, admin, api):
    end(running)
    cancel(running, day[1])
    assert "Being revised." in words(admin.get(f"{PAGES}clearing/"))
    assert api("member_admin").get(f"{API}clearing/csv").status_code == 409
    let_the_venue_work(running)
    assert (own(admin, "clearing", "Quantity"), own(admin, "withdrawn", "Quantity")) == (["300", "1000"], ["200"])


def test_a_lost_file_is_said_to_be_so(running, day, admin, api):
    end(running)
    (DayRun.objects.get().folder / store.FILE_NAME).unlink()
    assert "cannot be read" in words(admin.get("/portal/A/reports/"))
    assert api("member_admin").get(f"{API}bill/csv").status_code == 503
