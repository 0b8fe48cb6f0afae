import re
import subprocess
import sys
import uuid
from datetime import date, time

import pytest
from django.core.exceptions import ValidationError
from django.db import connection

from console.operations.configuration.glossary import CURRENCY_LIMITS, GROUPS, SERVICES
from engine.london import MILLISECOND, SECOND
from engine.messages.definitions import Hours, User
from engine.messages.events import Rejected
from engine.messages.settings import CurrencyLimits, Settings
from engine.prices import ONE
from tests.console.acting import act, said
from tests.engine.desk import DAY, at
from tests.processes import environment
from venue.members.models import TradingUser
from venue.outbox import changes as outbox
from venue.parameters.current import current_settings
from venue.parameters.models import StoredSettings
from venue.records.audit import Actor
from venue.records.models import AuditEntry
from venue.refdata import calendar_changes


def opened(client, name, **query):
    """The dialog's fields as they are drawn."""
    form = client.get(f"/actions/{name}/", query).context["form"]
    return {field.name: field.value() for field in form}


def edit(client, group, **changes):
    name = f"edit-{group}-settings"
    return act(client, name, **opened(client, name) | changes)


def in_engine(running):
    return running.client.ask(lambda state: state.settings)


def hours_today(running, primary):
    return running.client.ask(lambda state: state.sessions[primary].hours)


def add_calendar(running, primary):
    calendar_changes.add_calendars([primary], running.clock.now())
    running.run(running.venue.feed_outbox())


def traces():
    return outbox.last_serial(), AuditEntry.objects.exclude(action="sign in").count(), current_settings()


def test_every_setting_is_explained_once():
    named = [each.name for group in GROUPS for each in group.settings]
    assert sorted([*named, *SERVICES, "currencies"]) == sorted(Settings.__struct_fields__)
    assert sorted(each.name for each in CURRENCY_LIMITS) == sorted(CurrencyLimits.__struct_fields__)


def test_an_edit_is_previewed_audited_and_reaches_the_engine_in_its_units(running, operator):
    form = opened(operator, "edit-dark-settings") | {"uncross_wait": "2.5", "call_wait": "750"}
    before = traces()
    preview = operator.post("/actions/edit-dark-settings/preview/", form).context["preview"]
    assert preview.table.rows == [
        ("Uncross wait", "5 s", "2.5 s", "From the next timer"),
        ("Call wait", "500 ms", "750 ms", "From the next call"),
    ]
    assert traces() == before
    act(operator, "edit-dark-settings", **form)
    wanted = Settings(uncross_wait=2_500 * MILLISECOND, call_wait=750 * MILLISECOND)
    assert in_engine(running) == current_settings() == wanted
    entry = AuditEntry.objects.get(action="change settings")
    assert (entry.who, entry.why, entry.subject) == ("operator", "a test", "Dark book")
    assert (entry.before, entry.after) == (
        {"uncross_wait": "5 s", "call_wait": "500 ms"},
        {"uncross_wait": "2.5 s", "call_wait": "750 ms"},
    )
    assert operator.get("/settings/").text.count(">Changed<") == 2
    running.stop()
    running.start()
    assert in_engine(running) == wanted


def test_a_form_sent_back_untouched_changes_nothing(operator):
    for group in GROUPS:
        assert edit(operator, group.key) == "Not done. Nothing differs from the present values."


def test_two_people_editing_at_once(running, operator, supervisor):
    name = "edit-dark-settings"
    stale = opened(operator, name)
    edit(supervisor, "dark", uncross_wait="7")
    assert "Uncross wait has been changed to 7 s since" in act(operator, name, **stale | {"uncross_wait": "9"})
    act(operator, name, **stale | {"uncross_random": "1"})
    assert in_engine(running) == Settings(uncross_wait=7 * SECOND, uncross_random=SECOND)


def test_bad_values_change_nothing(running, operator):
    running.configure(User("A1", "A", score_threshold=12))
    before = traces()
    for group, changes, message in [
        ("dark", {"uncross_wait": "0"}, "greater than or equal to 0.001"),
        ("dark", {"uncross_wait": "1e999"}, "less than or equal to 86400"),
        ("dark", {"call_wait": "0.0001"}, "no more than 3 decimal places"),
        ("dark", {"call_wait": "NaN"}, "Enter a number"),
        ("dark", {"call_wait": "1", "opened_with": "5"}, "The form is incomplete"),
        ("quote", {"min_spread": "11"}, "minimum spread cannot be above the maximum"),
        ("hours", {"opens": "8am"}, "24-hour clock"),
        ("hours", {"dark_closes": "18:00"}, "close by the end of the day at 17:30"),
        ("reputation", {"max_score_threshold": "10"}, "User A1: the score threshold must be from 0 to 10"),
    ]:
        url = f"/actions/edit-{group}-settings/"
        form = opened(operator, f"edit-{group}-settings") | changes | {"reason": "a test", "request_id": uuid.uuid4()}
        assert message in operator.post(url + "preview/", form).text
        response = operator.post(url, form)
        assert message in (said(response) if response.status_code == 302 else response.text)
    assert traces() == before


def test_a_currencys_limit_holds_for_the_next_order(running, operator):
    form = opened(operator, "edit-currency", currency="EUR")
    assert "always 1 EUR" in act(operator, "edit-currency", **form | {"per_euro": "2"})
    act(operator, "edit-currency", **form | {"max_lit_value": "1000"})
    assert [isinstance(running.order("buy", f"b{size}", size, 100)[-1], Rejected) for size in (10, 11)] == [False, True]
    assert "Choose one of the venue" in operator.get("/actions/edit-currency/?currency=XXX").text


def test_adding_a_currency(running, operator):
    limits = {"per_euro": "5.07", "min_iceberg_value": "50700", "max_lit_value": "9e10", "max_non_lit_value": "1"}
    act(operator, "add-currency", currency="ron", **limits)
    assert in_engine(running).currencies["RON"] == CurrencyLimits(50_700 * ONE, 9 * 10**10 * ONE, ONE, 507_000_000)
    assert "already has RON" in act(operator, "add-currency", currency="RON", **limits)
    assert re.search(r"RON <span[^>]*>Added", operator.get("/settings/").text)


def test_new_hours_apply_from_the_next_day_even_on_a_half_day(running, operator):
    add_calendar(running, "XPAR")
    for day in (DAY, date(2025, 7, 8)):
        act(operator, "set-half-day", primary="XPAR", day=day, primary_closes="12:30")
    running.order("buy", "resting", 10, 100)
    edit(operator, "hours", opens="10:00")
    assert hours_today(running, "XPAR") == Hours(time(8), time(12, 30, 1), time(12, 45))
    act(operator, "set-holiday", primary="XPAR", day="2025-07-10")  # which sends the calendar again
    assert running.client.ask(lambda state: len(state.lit_book(state.listings[0]).orders())) == 1
    running.skip_to(at("09:00", date(2025, 7, 8)))
    assert hours_today(running, "XPAR") == Hours(time(10), time(12, 30, 1), time(12, 45))


def test_longer_hours_make_new_yorks_early_close_a_half_day(running, operator):
    add_calendar(running, "XNYS")
    edit(operator, "hours", lit_closes="21:00:01", dark_closes="21:15", day_ends="22:00")
    act(operator, "set-day-hours", primary="XNYS", day=DAY, opens="08:00", lit_closes="21:30", dark_closes="21:45")
    running.skip_to(at("09:00", date(2025, 11, 28)))
    assert hours_today(running, "XNYS") == Hours(time(8), time(18, 0, 1), time(18, 15))


def test_the_day_cannot_end_before_a_coming_days_close_but_a_past_day_is_no_obstacle(running, operator):
    add_calendar(running, "XPAR")
    late = Hours(time(8), time(17), time(17, 20))
    calendar_changes.set_day_hours(Actor("ops", "a test", running.clock.now()), "XPAR", date(2025, 7, 8), late)
    assert "Not done. XPAR: Each book" in edit(operator, "hours", day_ends="17:00")
    running.skip_to(at("09:00", date(2025, 7, 9)))
    edit(operator, "hours", day_ends="17:00")
    assert in_engine(running).day_ends == time(17)


def test_a_members_threshold_follows_the_setting(operator):
    field = TradingUser._meta.get_field("score_threshold")
    with pytest.raises(ValidationError):
        field.run_validators(20)
    edit(operator, "reputation", max_score_threshold="20")
    field.run_validators(20)


def test_the_defaults_serve_without_django_and_before_migration(transactional_db):
    script = "from venue.parameters.current import *; assert current_settings() == Settings()"
    subprocess.run([sys.executable, "-c", script], check=True, env=environment(), timeout=60)
    with connection.schema_editor() as editor:
        editor.delete_model(StoredSettings)
    try:
        assert current_settings() == Settings()
    finally:
        with connection.schema_editor() as editor:
            editor.create_model(StoredSettings)


def test_the_api_reads_what_its_actions_take(running, api):
    client = api("operator")
    body = {"max_spread": "7.5", "reason": "a test", "request_id": str(uuid.uuid4())}
    assert client.post("/api/v1/actions/edit-quote-settings", body, "application/json").json()["status"] == "done"
    assert in_engine(running) == Settings(max_spread=750_000_000)
    group = client.get("/api/v1/settings").json()["items"][1]
    assert [(each["name"], each["value"], each["default"], each["unit"]) for each in group["settings"]] == [
        ("min_spread", "0", "0", "%"),
        ("max_spread", "7.5", "10", "%"),
        ("feed_stale_after", "30", "30", "s"),
    ]
    first = client.get("/api/v1/currencies?limit=1").json()
    assert (first["items"][0]["currency"], first["items"][0]["limits"][0]["value"], first["next"]) == (
        "CHF",
        "0.9412",
        1,
    )
