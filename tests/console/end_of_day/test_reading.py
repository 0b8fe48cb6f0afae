"""Screens, downloads and the API."""

import gzip
import io
from pathlib import Path

import openpyxl
from python_calamine import CalamineWorkbook

from engine.ids import trade_code
from tests.console.acting import act
from tests.console.end_of_day.day import cancel, end, read, text_of, trade_the_day
from tests.engine.desk import DAY
from venue.end_of_day import day_records, workbook
from venue.end_of_day.files import REPORTS

API = "/api/v1/end-of-day"
AWKWARD = ["=1+1", "007", "12345678901234567890", "1E5", '<b>"a",&', "_x0041_"]


def test_text_stays_text_in_both_kinds_of_download_and_on_the_page(venue, operator, monkeypatch):
    for name in AWKWARD:
        venue.order("buy", name, 10, "99.5", symbol="ACME" if name == "007" else name)
    venue.order("buy", "tiny", 2**63 - 1, "0.00000001")
    end(venue)
    assert read(operator, "order-records", "Client order ID") == ["'=1+1", *AWKWARD[1:], "tiny"]
    assert read(operator, "order-records", "Price")[-1] == "0.00000001"
    assert "&lt;b&gt;&quot;a&quot;,&amp;" in operator.get(f"/end-of-day/{DAY}/order-records/").text

    content = operator.get(f"/end-of-day/{DAY}/order-records.xlsx").content
    headings, *rows = CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()
    columns = dict(zip(headings, zip(*rows, strict=True), strict=True))
    assert columns["Client order ID"] == (*AWKWARD, "tiny")
    assert (columns["Order ID"][0], columns["Price"][0]) == ("202760000000001", 99.5)
    assert columns["Quantity"][-2:] == (10, "9223372036854775807")
    assert openpyxl.load_workbook(io.BytesIO(content)).active["E2"].data_type == "s"

    monkeypatch.setattr(workbook, "MOST_ROWS", 6)
    assert "takes 6 rows, and this has 7" in operator.get(f"/end-of-day/{DAY}/order-records.xlsx", follow=True).text
    assert operator.get(f"/end-of-day/{DAY}/order-records.xlsx?symbol=ACME").status_code == 200


def test_every_report_is_the_same_on_its_page_in_its_file_and_in_the_api(venue, operator, api, monkeypatch):
    monkeypatch.setattr(day_records, "CHUNK", 3)
    trades, client = trade_the_day(venue), api("auditor")
    end(venue)
    counts = {}
    for name in REPORTS:
        counts[name] = len(client.get(f"{API}/days/{DAY}/reports/{name}").json()["items"])
        page = operator.get(f"/end-of-day/{DAY}/{name}/").text
        assert (f"1 to {counts[name]} of {counts[name]}" if counts[name] else "This run has none") in page
    assert list(counts.values()) == [2, 2, 5, 3, 6, 8, 4, 0, 10, 20, 0, 0, 0, 0]

    url = f"{API}/days/{DAY}/reports/clearing"
    first = client.get(url, {"ccp": "LCH", "limit": 3}).json()
    last = client.get(url, {"ccp": "LCH", "cursor": first["next"]}).json()
    assert [row["price"] for row in first["items"] + last["items"]] == ["100.00", "101.00", "99.50", "125.00"]
    assert (last["next"], last["revision"], last["provisional"]) == (None, 1, False)
    found = client.get(url, {"trade_id": trade_code(trades[1].trade_id)}).json()["items"]
    assert [(row["side"], row["quantity"]) for row in found] == [("buy", 500), ("sell", 500)]
    assert client.get(url, {"breach": "yes"}).status_code == 400

    url = f"{API}/days/{DAY}/files/bills"
    packed = b"".join(client.get(url, headers={"Accept-Encoding": "gzip"}).streaming_content)
    assert gzip.decompress(packed).decode() == text_of(operator.get(f"/end-of-day/{DAY}/files/bills.csv"))
    totals = client.get(f"{API}/days").json()["items"][0]["current"]["totals"]
    assert (totals["trades"], totals["internalised"], totals["due"]) == (5, 1, {"GBP": "2.43"})
    cancel(venue, trades[0])
    assert client.get(url).status_code == client.get(f"{API}/days/{DAY}/workbooks/bills").status_code == 409
    assert client.get(f"{API}/days/{DAY}").json()["overtaken_by"] == "A trade was cancelled"


def test_the_tariff_and_terms_can_be_read(venue, operator, api):
    client = api("auditor")
    act(operator, "set-firm-terms", firm="A", from_day="2025-08-01", currency="EUR")
    entries = [{"from_day": "2025-08-01", "currency": "EUR", "market_maker": False}]
    terms = client.get(f"{API}/firm-terms").json()["items"][0]
    assert terms == {"firm": "A", "currency": "GBP", "market_maker": False, "entries": entries}
    assert "1 Aug 2025: EUR, by its registrations" in operator.get("/end-of-day/tariff/").text
    (tariff,) = client.get(f"{API}/tariffs").json()["items"]
    assert (tariff["version"], tariff["in_force"], tariff["rates"]["passive"]) == (0, True, "-0.15")


def test_odd_input_gives_no_server_error(venue, operator, api):
    end(venue)
    client, huge = api("operator"), "9" * 30
    odd = [{"firm": "\0"}, {"order_id": huge}, {"page": huge}, {"cursor": 2**63 - 1}, {"trade_id": "?"}, {"code": huge}]
    for query in odd:
        for path in (f"{DAY}/order-events/", f"{DAY}/order-events.xlsx", "short-codes/", "tariff/", ""):
            assert operator.get(f"/end-of-day/{path}", query).status_code in (200, 302)
        for path in (f"days/{DAY}/reports/order-events", f"days/{DAY}/runs", "short-codes", "reports", "tariffs"):
            assert client.get(f"{API}/{path}", query).status_code in (200, 400)
    for day in ("0001-01-01", "9999-12-31", "2025-02-30"):
        assert operator.get(f"/end-of-day/{day}/").status_code == 404
        assert operator.get("/actions/set-tariff/", {"from_day": day}).status_code == 200
        assert operator.get("/actions/set-firm-terms/", {"from_day": day, "firm": huge}).status_code == 200


def test_the_guide_lists_every_column():
    guide = " ".join((Path(__file__).parents[3] / "docs/desk/end-of-day.md").read_text().split())
    assert [name for name, each in REPORTS.items() if ", ".join(c.heading for c in each.columns) not in guide] == []
