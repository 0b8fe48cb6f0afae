import uuid

import pytest

from console.actions.models import Request
from engine import london
from tests.console.acting import act, decide, said, work
from tests.console.reference.desk import HERON, HERP, KITE, apply, form, instruments, listing, upload
from tests.engine.desk import p, sentence
from tests.venue.members.test_changes import admit
from venue.outbox import changes as outbox
from venue.refdata.models import Version
from venue.refdata.sheet import MAX_BYTES
from venue.uploads.applying import catch_up
from venue.uploads.models import Upload

NEW = HERON | {"symbol": "NEWp", "currency": "CHF"}
TICKS = "Price Tick Table ID,Min Value,Max Value,Tick Value\n"
DAYS = "Market ID,Date,Kind,Name,Primary Closes,Opens,Lit Closes,Dark Closes\n"


def order(running, price=100, symbol="HERp", **terms):
    return sentence(running.order("buy", "b", 10, price, symbol=symbol, **terms)[0])


def test_an_upload_shows_its_differences_and_changes_nothing_until_it_is_approved(running, operator, supervisor):
    order(running, "99.99"), order(running, symbol="KITp")
    page = upload(operator, instruments(HERON | {"tick_table": "10_80"}, NEW))
    assert [(change.key, change.fate, hit and hit[2:]) for change, _, hit in page.context["lines"]] == [
        ("KITp", "removed", (1, 1, 0)),
        ("NEWp", "added", None),
        ("HERp", "changed", (1, 0, 1)),
    ]
    assert page.context["lines"][2][1] == [("Tick table", "T_0.01", "10_80")]
    act(operator, "apply-upload", upload=page.context["upload"].pk, when="now")
    assert listing(running, "KITp").listed
    assert "1 added, 1 changed, 1 removed" in decide(supervisor)
    assert [order(running, "99.99"), order(running, symbol="KITp"), order(running, symbol="NEWp")] == [
        "rejected b OFF_TICK",
        "rejected b UNKNOWN_INSTRUMENT",
        "accepted b",
    ]
    assert "applied already" in act(operator, "apply-upload", upload=page.context["upload"].pk, when="now")


def test_an_edit_between_the_request_and_its_approval_stops_it(running, operator, supervisor):
    number = upload(operator, instruments(HERON, KITE, NEW)).context["upload"].pk
    act(operator, "apply-upload", upload=number, when="now")
    request = Request.objects.get()
    act(operator, "set-instrument-limits", **HERP, dynamic_collar="7")
    serial = outbox.last_serial()
    assert "have changed since" in said(supervisor.post(f"/approvals/{request.pk}/", {"decision": "approve"}))
    assert (outbox.last_serial(), listing(running).instrument.dynamic_collar) == (serial, p(7))


def test_every_error_is_paged_and_downloaded_and_the_file_cannot_be_applied(operator, api):
    rows = (HERON | {"symbol": f"S{number}", "isin": "=1+1"} for number in range(60))
    page = upload(operator, instruments(*rows))
    number, url = page.context["upload"].pk, page.request["PATH_INFO"]
    assert [problem[:2] for problem in operator.get(url, {"page": 2}).context["page"]] == [
        (line, "ISIN Code") for line in range(52, 62)
    ]
    assert len(operator.get(url + "errors.csv").text.splitlines()) == 61
    listed = api("auditor").get(f"/api/v1/reference/uploads/{number}/errors", {"limit": 59}).json()
    assert (len(listed["items"]), listed["next"]) == (59, 59)
    assert "has errors" in act(operator, "apply-upload", upload=number, when="now")


def test_rows_are_checked_against_the_venue(operator):
    admit("Z")
    files = {
        "Symbol,MIV,Currency\nNONE,1,EUR\nHERp,1,GBX": ["There is no instrument NONE on TRQX", "HERp has EUR, not GBX"],
        "User,Symbol\nY1,HERp\nZ1,NONE": ["There is no user Y1", "There is no instrument NONE on TRQX"],
        f"{DAYS}XETR,2099-06-01,holiday,,,,,\nXPAR,2099-06-01,half day,,17:00,,,": [
            "No instrument has the primary market XETR",
            "A half day of XPAR closes after 08:00:00 and before 16:30:01",
        ],
    }
    for content, messages in files.items():
        errors = upload(operator, content).context["page"]
        assert [(error.row, error.message) for error in errors] == list(enumerate(messages, 2))


def test_the_api_makes_one_upload_of_a_repeat_and_takes_the_market_from_the_name(api):
    client, request = api("operator"), uuid.uuid4()

    def send(content, **fields):
        return client.post("/api/v1/reference/uploads", form(content, "20250602_TQEX_Instrument.csv", **fields))

    first, again = (send(instruments(HERON), request_id=request).json() for _ in range(2))
    assert (first, first["state"]) == (again, "validating")
    assert send("another file", request_id=request).status_code == 409
    chosen = send(instruments(HERON), market="TRQX").json()
    work()
    uploads = client.get("/api/v1/reference/uploads").json()["items"]
    assert [(each["state"], each["dataset"]) for each in uploads] == [
        ("valid", "trqx-instruments"),
        ("valid", "tqex-instruments"),
    ]
    diff = client.get(f"/api/v1/reference/uploads/{chosen['id']}/changes").json()
    assert (diff["removed"], [each["key"] for each in diff["items"]]) == (1, ["KITp"])


@pytest.mark.parametrize(("content", "status"), [(b"", 400), (b"x" * (MAX_BYTES + 1), 413)], ids=["empty", "large"])
def test_a_file_that_is_empty_or_too_large_is_refused(operator, content, status):
    assert operator.post("/reference/uploads/", form(content)).status_code == status
    assert not Upload.objects.exists()


def test_block_minimums_reach_the_engine_and_outlast_an_instrument_file(running, operator, supervisor):
    assert "1 added, 0 changed" in apply(operator, supervisor, "Symbol,MIV\nHERp,1000\nKITp,125000")
    apply(operator, supervisor, instruments(HERON | {"lis": "800000"}, KITE | {"lis": "800000"}))
    assert [listing(running, symbol).min_indication_value for symbol in ("HERp", "KITp")] == [p(1000), p(200_000)]
    act(operator, "roll-back", version=Version.objects.filter(kind="block_minimums").earliest("pk").pk, when="now")
    decide(supervisor)
    assert listing(running).min_indication_value == p(200_000)


def test_a_restricted_list_is_set_and_emptied(running, operator, supervisor):
    admit("Z")
    apply(operator, supervisor, "User,Symbol\nZ1,HERp\nZ2,HERp")
    assert "0 changed, 1 removed" in apply(operator, supervisor, "User,Symbol\nZ2,")
    assert [order(running, user=user) for user in ("Z1", "Z2")] == ["rejected b RESTRICTED", "accepted b"]


def test_a_holiday_today_expires_orders_and_is_rolled_back(running, operator, supervisor):
    today = london.local(running.clock.now()).date()
    order(running)
    catch_up(running.clock.now())
    before = Version.objects.get(kind="calendars")
    content = f"{DAYS}XPAR,{today},holiday,Strike,,,,\nXPAR,2020-06-01,holiday,,,,,"
    page = upload(operator, content)
    assert page.context["effects"] == ["Expires 1 live order."]
    assert "2020-06-01 is in the past" in page.text
    assert "1 added, 0 changed, 0 removed" in apply(operator, supervisor, content)
    assert order(running) == "rejected b CLOSED"
    act(operator, "roll-back", version=before.pk, when="now")
    decide(supervisor)
    assert order(running) == "accepted b"


def test_a_tick_table_in_use_is_not_rolled_away(running, operator, supervisor):
    first = Version.objects.get(kind="tick_tables")
    apply(operator, supervisor, f"{TICKS}HALF,0,1000,0.5")
    apply(operator, supervisor, instruments(HERON | {"tick_table": "HALF"}, KITE))
    assert order(running, "99.75") == "rejected b OFF_TICK"
    assert "HERp on TRQX uses it" in act(operator, "roll-back", version=first.pk, when="now")
