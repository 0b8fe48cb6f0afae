"""Market-making registrations (TSD 6.13) and short-code mappings, and the files that set them."""

import json
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from msgspec.structs import replace

from console.actions.models import Request
from engine.messages.commands import Booking, Party
from engine.messages.vocabulary import PartyKind
from tests.console.accounts.people import call
from tests.console.acting import act
from tests.console.end_of_day.day import end, read
from tests.engine.desk import ACME, DAY, at
from tests.venue.refdata.workbooks import saved, workbook
from venue.members.models import ShortCode
from venue.profiles import short_code_file, table, unmapped, uploads
from venue.profiles.market_making import registered_on
from venue.profiles.models import FirmUpload
from venue.records.models import AuditEntry
from venue.refdata.models import Instrument

MAKING, CODES = "market-making", "short-codes"
TOTAL, APPLE = "FR0000120271", "US0378331005"
LEI = "213800D1EI4B9WTWWD28"
HEADER = "Short Code,Kind,Long Code,From\n"
NEXT_DAY = DAY + timedelta(days=1)


@pytest.fixture
def firm(api):
    """Firm A's administrator, on a market with three instruments, of which two share an ISIN."""
    for symbol, isin, currency in (("ACME", TOTAL, "EUR"), ("APPLu", APPLE, "USD"), ("APPLd", APPLE, "EUR")):
        Instrument.objects.create(market="TRQX", symbol=symbol, row={"isin": isin, "currency": currency})
    Instrument.objects.create(market="TQEX", symbol="THERE", row={"isin": TOTAL, "currency": "EUR"})
    client = api("member_admin")
    assert call(client, "notify-market-making", standing="scheme").status_code == 200
    return client


def upload(client, kind, content):
    file = SimpleUploadedFile("file.csv", content.encode() if isinstance(content, str) else content)
    return client.post("/api/v1/firms/A/uploads", {"kind": kind, "file": file}).json()["id"]


def listed(client, path, *names):
    return [tuple(each[name] for name in names) for each in client.get(f"/api/v1/firms/A/{path}").json()["items"]]


def changes(client, kind, content):
    return listed(client, f"uploads/{upload(client, kind, content)}/changes", "change", "key", "after")


def errors(client, kind, content):
    return listed(client, f"uploads/{upload(client, kind, content)}/errors", "row", "column", "message")


def apply(client, kind, content):
    response = call(client, "apply-firm-upload", firm="A", upload_id=upload(client, kind, content))
    return response.json().get("message") or response.json()["error"]


def test_a_list_of_instruments_however_it_is_written(firm):
    for content in (
        "Symbol\nACME\nAPPLu\nACME",
        f"Our list\r\n\r\nISIN;Currency;Note\r\n{TOTAL};;x\r\n{APPLE};usd".encode("utf-16"),
        saved(workbook([["Instrument ID"], ["APPLu"], [], ["ACME"]])),
    ):
        assert changes(firm, MAKING, content) == [("Registered", "ACME", ""), ("Registered", "APPLu", "")]


def test_every_error_in_a_list_has_its_row_and_column_and_nothing_is_applied(firm):
    content = f"Symbol,ISIN\nACME,\nacme,\nTHERE,\nACME,{APPLE}\n,{APPLE}\n,US0378331006\nACME,,x\n"
    assert errors(firm, MAKING, content) == [
        (3, "Instrument ID", "There is no instrument 'acme' on TRQX. Did you mean ACME?"),
        (4, "Instrument ID", "There is no instrument 'THERE' on TRQX"),
        (5, "ISIN Code", f"ACME has {TOTAL}, not {APPLE}"),
        (6, "ISIN Code", f"{APPLE} could be APPLd or APPLu: give the Instrument ID"),
        (7, "ISIN Code", "US0378331006 has the wrong check digit"),
        (8, None, "The row has more cells than the header: text with a ',' in it needs quotation marks"),
    ]
    assert ("has errors" in apply(firm, MAKING, content), registered_on(NEXT_DAY)) == (True, set())


def test_a_registration_counts_from_the_next_day_and_ends_with_the_agreement(running, firm):
    apply(firm, MAKING, "Symbol\nACME\nAPPLu")
    assert "changes nothing" in apply(firm, MAKING, firm.get("/api/v1/firms/A/market-making/file").content)
    running.skip_to(at("09:00", NEXT_DAY))
    apply(firm, MAKING, "Symbol\nAPPLd")
    assert "1 registered" in apply(firm, MAKING, "Symbol\nACME\nAPPLd")  # so it never ended
    assert listed(firm, "market-making/instruments", "symbol", "state") == [
        *(("ACME", "in force"), ("APPLd", "starts"), ("APPLu", "ends"))
    ]
    call(firm, "notify-market-making", standing="none")
    by_day = [sorted(symbol for _, symbol in registered_on(DAY + timedelta(days=days))) for days in range(3)]
    assert by_day == [[], ["ACME", "APPLu"], []]
    assert "no market making agreement" in apply(firm, MAKING, "Symbol\nACME")


def test_the_ratios_hold_a_firm_to_a_makers_limit_only_where_it_is_registered(running, firm, operator):
    running.configure(replace(ACME, symbol="APPLd"))
    apply(firm, MAKING, "Symbol\nACME")
    running.order("buy", "too early", 10, 99, user="A1")
    end(running)
    assert read(operator, "ratios", "Firm, Symbol, Market maker") == ["A ACME no"]
    running.skip_to(at("09:00", NEXT_DAY))
    for user, symbol in (("A1", "ACME"), ("A1", "APPLd"), ("B1", "ACME")):
        running.order("buy", symbol, 10, 99, user=user, symbol=symbol)
    end(running, NEXT_DAY)
    assert read(operator, "ratios", "Firm, Symbol, Market maker, Number limit", NEXT_DAY) == [
        *("A ACME yes 200000", "A APPLd no 100000", "B ACME no 100000")
    ]


def test_a_file_is_applied_only_as_it_was_seen_and_only_once(firm):
    mine = upload(firm, MAKING, "Symbol\nACME")
    seen = firm.post("/api/v1/actions/apply-firm-upload/preview", {"upload_id": mine}, "application/json").json()[
        "seen"
    ]
    apply(firm, MAKING, "Symbol\nAPPLu")
    assert call(firm, "apply-firm-upload", upload_id=mine, seen=seen).status_code == 409
    assert registered_on(NEXT_DAY) == {("A", "APPLu")}
    assert [call(firm, "apply-firm-upload", upload_id=mine).status_code for _ in range(2)] == [200, 409]


def test_mappings_go_in_and_come_out_and_no_long_code_is_kept_elsewhere(firm, admin):
    content = f"{HEADER}1001,LEI,{LEI.lower()}\n2001,Algo,=SECRET+1\n2001,algorithm,SECRET2,{NEXT_DAY:%d %b %Y}\n"
    assert apply(firm, CODES, content) == "The file is applied: 2 new, 1 changed."
    assert listed(firm, "short-codes?code=2001", "long_code", "from_day") == [
        ("SECRET2", str(NEXT_DAY)),
        ("=SECRET+1", str(DAY)),
    ]
    file = admin.get("/portal/A/registrations/short-codes.csv").content
    assert (b'"\'=SECRET+1"' in file, changes(firm, CODES, file)) == (True, [])
    FirmUpload.objects.filter(outcome="").delete()
    kept = json.dumps([list(model.objects.values()) for model in (AuditEntry, Request, FirmUpload)], default=str)
    assert ("SECRET" in kept, LEI in kept, "download long codes" in kept) == (False, False, True)


def test_a_workbooks_numbers_and_dates(firm):
    content = saved(workbook([["Code", "Type", "Long code", "Valid from"], [1001, "Person", "GB123", NEXT_DAY]]))
    apply(firm, CODES, content)
    assert list(ShortCode.objects.values_list("code", "long_code", "from_day")) == [(1001, "GB123", NEXT_DAY)]


def test_every_error_in_the_mappings_has_its_row_and_column(firm):
    rows = ["3,robot,X", f"5,firm,{LEI[:-1]}9", "6,algo,X,07/08/2025", "7,algo,X", "7,algo,Y", "5.000,algo,X", "8,algo"]
    assert [found[:2] for found in errors(firm, CODES, HEADER + "\n".join(rows))] == [
        *((2, "Short Code"), (2, "Kind"), (3, "Long Code"), (4, "From")),
        *((6, "Short Code"), (7, "Short Code"), (8, "Long Code")),
    ]
    assert errors(firm, CODES, "Short Code;Kind\n5;algo") == [(1, "Long Code", "The column is missing")]


def test_a_firm_may_fill_a_gap_in_the_past_and_only_staff_may_rewrite_it(firm, api):
    assert "1 new" in apply(firm, CODES, f"{HEADER}5,algo,X,2025-07-01")
    rewrite = f"{HEADER}5,algo,Y,2025-07-02"
    assert "only by market operations" in errors(firm, CODES, rewrite)[0][2]
    assert (
        "only by market operations"
        in call(firm, "apply-firm-upload", upload_id=upload(api("operator"), CODES, rewrite)).text
    )
    assert "1 changed" in apply(api("operator"), CODES, rewrite)


def test_unmapped_codes_are_those_of_the_firms_own_orders(running, firm, admin, monkeypatch):
    for user, code, kind in (
        ("A1", 5, "person"),
        ("A2", 5, "person"),
        ("A1", 6, "firm"),
        ("B1", 7, "firm"),
        ("A-FUND", 8, "firm"),
    ):
        running.order("buy", f"{code}", 10, 99, user=user, booking=Booking(client=Party(code, PartyKind(kind))))
    running.project()
    apply(firm, CODES, f"{HEADER}6,algo,X")
    found = listed(firm, "short-codes/unmapped", "code", "kind", "mapped_as", "orders")
    assert found == [(5, "person", "", 2), (6, "firm", "algorithm", 1)]
    with monkeypatch.context() as patch:
        patch.setattr(unmapped, "ORDERS_SEARCHED", 2)
        assert listed(firm, "short-codes/unmapped", "code", "orders") == [(5, 1), (6, 1)]
    blank = admin.get("/portal/A/registrations/unmapped-codes.csv").content.decode()
    apply(firm, CODES, blank.replace('""', "GB123", 1).replace('""', LEI))
    assert listed(firm, "short-codes/unmapped", "code") == []


def test_what_is_no_table_or_too_much_is_refused(firm):
    for content, said in (
        (b"", "empty"),
        (b"%PDF-1.4", "a PDF"),
        (b"PK\x03\x04 broken", "damaged"),
        (b"1,2,3", "expected columns such as Short Code, Kind"),
        (HEADER, "no rows"),
        (b" " * (table.MOST_BYTES + 1), "limit of 2 MB"),
        (HEADER + "5,algo,X\n" * (table.MOST_ROWS + 1), "limit of 20,000 rows"),
    ):
        ((_, _, message),) = errors(firm, CODES, content)
        assert said in message


def test_an_upload_is_the_firms_own_and_is_not_kept_for_long(running, firm, api, browse):
    number, theirs = upload(firm, MAKING, "Symbol\nACME"), api("member_admin", "B")
    assert theirs.get(f"/api/v1/firms/B/uploads/{number}/changes").status_code == 404
    assert browse("member_admin", "B").get(f"/portal/B/registrations/uploads/{number}/").status_code == 404
    assert "no such upload" in call(theirs, "apply-firm-upload", upload_id=number).text
    for _ in range(uploads.MOST_KEPT):
        upload(firm, MAKING, "Symbol\nACME")
    assert FirmUpload.objects.count() == uploads.MOST_KEPT
    running.skip_to(running.clock.now() + uploads.KEPT_FOR // timedelta(microseconds=1))
    uploads.forget_old(running.clock.now())
    assert not FirmUpload.objects.exists()


def test_the_pages_show_errors_as_text_and_apply_a_good_file(firm, admin):
    def send(content):
        sent = {"kind": MAKING, "file": SimpleUploadedFile("<i>.csv", content)}
        return admin.post("/portal/A/registrations/uploads/", sent, follow=True)

    page = send(b"Symbol\n<script>").text
    assert ("&#x27;&lt;script&gt;&#x27;" in page, "<i>" in page, "apply-firm-upload" in page) == (True, False, False)
    number = send(b"Symbol\nACME").request["PATH_INFO"].split("/")[-2]
    assert act(admin, "apply-firm-upload", upload_id=number) == "The file is applied: 1 registered."
    assert TOTAL in admin.get("/portal/A/registrations/").text
    assert "Choose a file" in admin.post("/portal/A/registrations/uploads/", {"kind": MAKING}, follow=True).text


def test_a_single_column_may_end_in_a_separator(firm):
    for separator in ",;|":
        assert changes(firm, MAKING, f"Symbol{separator}\nACME{separator}\n") == [("Registered", "ACME", "")]


@pytest.mark.parametrize(
    ("kind", "long_code", "said"),
    [
        ("algorithm", "1.23457E+17", "scientific notation"),
        ("algorithm", '"1,23457E+17"', "scientific notation"),
        ("algorithm", "#N/A", "stands for a missing value"),
        ("algorithm", "#REF!", "stands for a missing value"),
        ("algorithm", "n/a", "stands for a missing value"),
        ("person", "Unknown", "stands for a missing value"),
        ("person", "NULL", "stands for a missing value"),
        ("algorithm", "none", "reserved word"),
    ],
)
def test_what_a_spreadsheet_made_of_a_long_code_is_not_taken_for_one(firm, kind, long_code, said):
    ((row, column, message),) = errors(firm, CODES, f"{HEADER}5,{kind},{long_code},\n6,algorithm,#7 1E5,\n")
    assert (row, column, said in message) == (2, "Long Code", True)


def test_a_firm_holds_a_limited_number_of_mappings_and_can_still_mend_them(firm, monkeypatch):
    monkeypatch.setattr(short_code_file, "MOST_HELD", 2)
    assert "2 new" in apply(firm, CODES, f"{HEADER}5,algo,a,\n6,algo,b,\n")
    assert "limit" in apply(firm, CODES, f"{HEADER}6,algo,c,\n7,algo,d,\n")
    assert "1 changed" in apply(firm, CODES, f"{HEADER}6,algo,c,\n")
    assert list(ShortCode.objects.order_by("code").values_list("long_code", flat=True)) == ["a", "c"]
