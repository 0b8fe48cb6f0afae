import uuid

import pytest

from engine.messages.events import Rejected
from tests.console.acting import act, form_for
from tests.engine.desk import DAY
from venue.outbox import changes as outbox
from venue.records.models import AuditEntry
from venue.refdata.calendar_changes import add_calendars


@pytest.fixture
def paris(running):
    add_calendars(["XPAR"], running.clock.now())
    running.run(running.venue.feed_outbox())
    return running


def effects(client, name, **fields):
    return client.post(f"/actions/{name}/preview/", {"primary": "XPAR", **fields}).context["preview"].effects


def resting(running):
    return running.client.ask(lambda state: len(state.lit_book(state.listings[0]).orders()))


def days(api, query="year=2025"):
    items = api.get(f"/api/v1/calendars/XPAR/days?{query}").json()["items"]
    return {
        each["day"]: (each["kind"], each["hours"] and each["hours"]["lit_closes"], each["standard"]) for each in items
    }


def test_a_holiday_today_says_what_it_expires_and_is_not_done_unseen(paris, operator):
    paris.order("buy", "one", 10, 99)
    paris.order("buy", "two", 10, 98)
    paris.order("buy", "three", 10, 98, book="dark")
    assert effects(operator, "set-holiday", day="2025-07-08") == [
        "It holds for 1 instrument. Today's trading does not change."
    ]
    assert effects(operator, "set-holiday", day=DAY) == [
        "Today changes at once for 1 instrument: closed.",
        "It closes the lit, dark and auction books now, and expires 3 orders (2 lit, 1 dark).",
    ]
    shown_tomorrow = form_for(operator, "set-holiday", primary="XPAR", day="2025-07-08")
    assert operator.post("/actions/set-holiday/", shown_tomorrow | {"day": DAY}).status_code == 409
    assert resting(paris) == 2
    assert (
        act(operator, "set-holiday", primary="XPAR", day=DAY, name="Strike")
        == "XPAR on Mon 7 Jul 2025: closed (Strike)."
    )
    assert resting(paris) == 0
    assert "It opens the lit, dark and auction books now, unless halted." in effects(
        operator, "remove-special-day", day=DAY
    )
    act(operator, "remove-special-day", primary="XPAR", day=DAY)
    assert not isinstance(paris.order("buy", "again", 10, 99)[-1], Rejected)


def test_a_half_day_that_has_just_ended_leaves_the_dark_book_open(paris, operator):
    paris.order("buy", "one", 10, 99)
    assert effects(operator, "set-half-day", day=DAY, primary_closes="08:55")[1:] == [
        "It closes the lit and auction books now, and expires 1 order (1 lit)."
    ]
    assert effects(operator, "set-half-day", day=DAY, primary_closes="12:00")[1:] == ["No order expires now."]


def test_each_change_shows_in_the_page_and_the_api(paris, operator, api):
    reader, hours = api("auditor"), {"opens": "08:30", "lit_closes": "15:00", "dark_closes": "15:15"}
    act(operator, "set-day-hours", primary="XPAR", day="2025-07-09", name="<b>Late</b>", **hours)
    act(operator, "remove-special-day", primary="XPAR", day="2025-12-25")
    found = days(reader)
    assert [found[day] for day in ("2025-01-01", "2025-07-09", "2025-12-24", "2025-12-25")] == [
        ("holiday", None, True),
        ("own hours", "15:00:00", False),
        ("half day", "13:05:01", True),
        ("ordinary", "16:30:01", False),
    ]
    assert next(iter(days(reader, ""))) == "2025-07-09"
    page = operator.get("/calendars/XPAR/").text
    assert ("&lt;b&gt;Late" in page, page.count("Back to standard")) == (True, 1)
    act(operator, "restore-standard-day", primary="XPAR", day="2025-12-25")
    assert days(reader)["2025-12-25"] == ("holiday", None, True)
    act(operator, "set-market-hours", primary="XPAR", **hours)
    [market] = reader.get("/api/v1/calendars").json()["items"]
    assert (market["own_hours"], market["hours"]["opens"], market["next_special_day"]["day"]) == (
        True,
        "08:30:00",
        "2025-07-09",
    )
    assert "Its own" in operator.get("/calendars/").text
    assert "the venue's hours, 08:00 to 16:30:01" in act(operator, "remove-market-hours", primary="XPAR")
    assert AuditEntry.objects.filter(who="operator", subject__startswith="XPAR").count() == 5


def test_what_makes_no_sense_is_refused_with_its_cause(paris, operator):
    serial = outbox.last_serial()
    for name, fields, message in [
        ("set-holiday", {"day": "0001-01-01"}, "is in the past"),
        ("set-holiday", {"day": "2025-07-12"}, "is a Saturday"),
        ("set-holiday", {"day": "2025-07-08", "name": "a\nb"}, "on one line"),
        ("set-half-day", {"day": "2025-07-08", "primary_closes": "17:00"}, "before 16:30:01"),
        ("set-market-hours", {"opens": "09:00", "lit_closes": "18:00", "dark_closes": "18:00"}, "at 17:30"),
        ("remove-special-day", {"day": "9999-12-31"}, "changes nothing"),
        ("remove-market-hours", {}, "changes nothing"),
    ]:
        assert message in act(operator, name, primary="XPAR", **fields)
    unknown = {"primary": "XXXX", "day": DAY, "reason": "a test", "request_id": uuid.uuid4()}
    assert operator.post("/actions/set-holiday/", unknown).status_code == 400
    assert [operator.get(url).status_code for url in ("/calendars/XXXX/", "/calendars/XPAR/?year=1e999")] == [404, 200]
    assert outbox.last_serial() == serial
