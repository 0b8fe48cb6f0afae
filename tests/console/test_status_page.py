import threading
import uuid
from datetime import UTC, date, datetime, time

import pytest
from django.db import OperationalError
from msgspec.structs import replace

from console.public import board, posts
from console.public.fields import next_update_at
from console.public.marks import incident_marks
from console.public.models import Incident, Notice
from engine.messages.commands import Halt, ScheduleResumption
from engine.messages.definitions import Calendar, SpecialDay
from engine.messages.settings import Settings
from engine.messages.vocabulary import Book, Market
from tests.console.acting import act, form_for
from tests.engine.desk import ACME, DAY, at, by
from venue.records.models import AuditEntry

SECRET = {"who": "olga", "why": "Firm A's runaway algo"}
OPENING = {
    "title": "Slow <b>gateway</b>",
    "impact": "degraded",
    "text": "Orders stay.\r\nMore soon.",
    "next_update": "30",
}


@pytest.fixture
def public(browse):
    """Gives the status page and its JSON, worked out afresh."""
    visitor = browse("visitor")

    def public():
        board.forget()
        page, answer = visitor.get("/status/"), visitor.get("/api/v1/status")
        assert (page.status_code, answer.status_code, len(page.cookies)) == (200, 200, 0)
        return page.text, answer.json()

    return public


def books(public):
    found = public()[1]
    return found["status"], [line["status"] for line in found["markets"][0]["books"]]


def test_each_book_through_the_day(running, public):
    assert books(public) == ("open", ["open", "open", "open"])
    running.skip_to(at("16:35"))
    assert books(public) == ("open", ["closed", "open", "closed"])
    running.skip_to(at("17:00"))
    assert books(public) == ("closed", ["closed"] * 3)
    running.skip_to(at("07:00", date(2025, 7, 8)))
    assert books(public) == ("closed", ["pre-open"] * 3)
    assert "Opens at 08:00" in public()[0]


def test_a_holiday_is_not_a_halt_and_a_silent_feed_is_a_disruption(running, public):
    running.configure(Settings())
    running.skip_to(at("09:05"))
    assert books(public) == ("disrupted", ["open", "paused", "paused"])
    running.configure(Calendar("XPAR", special_days=(SpecialDay(DAY),)))
    assert books(public) == ("closed", ["closed"] * 3)


def test_a_book_is_limited_once_more_than_a_tenth_of_its_instruments_are_stopped(running, public):
    running.configure(*(replace(ACME, symbol=f"S{number}") for number in range(9)))
    running.submit(Halt(by(), Market.TRQX, "S1"))
    assert books(public) == ("open", ["open"] * 3)
    running.submit(Halt(by(), Market.TRQX, "S2", Book.DARK))
    assert books(public) == ("disrupted", ["open", "limited", "open"])
    assert "2 of 10 instruments halted" in public()[0]


def test_a_halt_is_published_with_its_resumption_but_not_who_or_why(running, public):
    running.submit(Halt(by(**SECRET), Market.TRQX, primary="XPAR", book=Book.DARK))
    assert books(public) == ("disrupted", ["open", "halted", "open"])
    running.submit(Halt(by(**SECRET), Market.TRQX, "ACME"))
    running.submit(Halt(by(**SECRET), None))
    running.submit(ScheduleResumption(by(**SECRET), None, due=at("09:30"), notice="Orders <stay> in the books"))
    page, found = public()
    assert found["headline"] == "Trading is halted"
    assert [(halt["text"], halt["resumes_at"]) for halt in found["halts"]] == [
        ("All instruments on TRQX and TQEX, all books", "2025-07-07T08:30:00Z"),
        ("All XPAR instruments on TRQX, dark only", None),
        ("ACME on TRQX, all books", None),
    ]
    assert "Resumes at <b>09:30:00, Mon 7 Jul" in page
    assert "Orders &lt;stay&gt; in the books" in page
    assert [word for word in ("olga", "runaway") if word in page + str(found)] == []


def test_it_answers_with_its_incidents_when_the_engine_has_stopped(running, operator, public):
    act(operator, "open-incident", **OPENING)
    running.stop()
    page, found = public()
    assert (found["status"], found["markets"], len(found["incidents"])) == ("down", [], 1)
    assert "The trading system is not available" in page


def test_an_incident_can_be_opened_while_the_engine_refuses_everything(running, operator, public):
    running.sequencer.failure = "The journal cannot be written: /secret/path"
    act(operator, "open-incident", **OPENING)
    assert "Post an update" in operator.get("/incidents/").text
    page, found = public()
    assert (found["status"], len(found["incidents"]), "secret" in page) == ("down", 1, False)


def test_it_does_not_wait_long_for_an_engine_that_is_stuck(running, public, monkeypatch):
    monkeypatch.setattr(board, "_ANSWER_WITHIN", 0.05)
    released = threading.Event()
    running.loop.call_soon_threadsafe(released.wait, 30)
    try:
        assert public()[1]["status"] == "down"
    finally:
        released.set()


def test_it_shows_the_market_when_the_database_fails(public, monkeypatch):
    def fail():
        raise OperationalError("disk I/O error")

    monkeypatch.setattr(posts, "open_incidents", fail)
    page, found = public()
    assert (found["status"], found["posts_readable"], "No incident is open" in page) == ("open", False, False)


def test_more_visitors_cost_the_engine_and_the_database_nothing(
    running, browse, public, monkeypatch, django_assert_num_queries
):
    monkeypatch.setattr(board, "FRESH_FOR", 3_600)
    public()
    running.stop()
    with django_assert_num_queries(0):
        assert "The market is open" in browse("visitor").get("/status/").text
    monkeypatch.setattr(board, "FRESH_FOR", 0)
    assert "not available" in browse("visitor").get("/status/").text


def test_an_incident_from_opening_to_history(running, operator, public, api):
    preview = operator.post("/actions/open-incident/preview/", OPENING).context["preview"]
    assert [line for [line] in preview.table.rows] == [
        "Investigating: Slow <b>gateway</b>",
        "Degraded service on TRQX and TQEX, at 09:00 London time on Mon 7 Jul.",
        "Orders stay.",
        "More soon.",
        "Next update by 09:30 London time on Mon 7 Jul.",
    ]
    form = form_for(operator, "open-incident", **OPENING)
    for _ in range(2):
        operator.post("/actions/open-incident/", form)
    number = Incident.objects.get().pk
    page, found = public()
    assert found["status"] == "disrupted"
    assert "Next update by <b>09:30, Mon 7 Jul" in page
    assert "Slow &lt;b&gt;gateway" in page
    assert "operator" not in page + str(found)

    def flagged():
        listed = api("auditor").get("/api/v1/incidents?open=true").json()["items"][0]["overdue"]
        return {
            listed,
            "Post one, even if" in operator.get("/incidents/").text,
            incident_marks()["incidents_state"] == "error",
        }

    assert flagged() == {False}
    running.skip_to(at("09:31"))
    assert flagged() == {True}
    assert "The next update was due at" in public()[0]
    update = {"incident": number, "stage": "identified", "impact": "outage", "text": "A switch has failed."}
    unpromised = operator.post("/actions/update-incident/", form_for(operator, "update-incident", **update))
    assert list(unpromised.context["form"].errors) == ["next_update"]
    act(operator, "update-incident", next_update="10:15", **update)
    assert (flagged(), public()[1]["status"]) == ({False}, "down")
    entry = AuditEntry.objects.get(action="update incident")
    assert (entry.who, entry.before["impact"], entry.after["impact"]) == ("operator", "degraded", "outage")

    act(operator, "resolve-incident", incident=number, text="Mended.")
    assert "was resolved at 09:31" in act(operator, "update-incident", next_update="5", **update)
    found = public()[1]
    assert (found["status"], found["incidents"]) == ("open", [])
    assert [each["stage"] for each in found["past_incidents"][0]["updates"]] == [
        "resolved",
        "identified",
        "investigating",
    ]
    running.skip_to(at("09:00", date(2025, 8, 7)))
    assert public()[1]["past_incidents"] == []


def test_a_time_of_day_is_the_next_such_across_a_clock_change():
    assert next_update_at(time(7), at("23:00", date(2025, 10, 25))) == datetime(2025, 10, 26, 7, tzinfo=UTC)
    assert next_update_at(time(7), at("23:00", date(2025, 3, 29))) == datetime(2025, 3, 30, 6, tzinfo=UTC)


def test_a_notice_stands_until_its_last_day_or_its_withdrawal(running, operator, public, api):
    act(operator, "post-notice", title="Upgrade", text="Tonight.", last_day=DAY)
    act(operator, "post-notice", title="Mistake", text="Oops.")
    assert [each["title"] for each in public()[1]["notices"]] == ["Mistake", "Upgrade"]
    mistake = Notice.objects.get(title="Mistake").pk
    act(operator, "withdraw-notice", notice=mistake)
    assert "was withdrawn" in act(operator, "withdraw-notice", notice=mistake)
    running.skip_to(at("00:01", date(2025, 7, 8)))
    page, found = public()
    assert (found["notices"], [each["title"] for each in found["past_notices"]]) == ([], ["Upgrade"])
    assert "Mistake" not in page
    assert len(api("auditor").get("/api/v1/notices").json()["items"]) == 2


def test_bad_posts_change_nothing(operator):
    for changes in (
        {"title": "One\r\nBcc: x@example.com"},
        {"title": "One\u2028two"},
        {"text": "bell\a"},
        {"text": "x" * 2_001},
        *({"next_update": text} for text in ("0", "-5", "4321", "24:00", "soon", "\N{SUPERSCRIPT TWO}")),
    ):
        response = operator.post("/actions/open-incident/", OPENING | changes | {"request_id": uuid.uuid4()})
        assert list(response.context["form"].errors) == list(changes)
    assert "in the past" in act(operator, "post-notice", title="Old", text="Old.", last_day="0001-01-01")
    assert "no incident 7" in act(operator, "resolve-incident", incident=7, text="Mended.")
    assert "Choose an open incident" in operator.get("/actions/update-incident/?incident=1e999").text
    assert (Incident.objects.count(), Notice.objects.count()) == (0, 0)
