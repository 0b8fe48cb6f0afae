from console.actions.catalogue import BY_NAME
from console.operations.reference.chores import prepare_the_day, watch_the_day
from engine.london import MINUTE, SECOND
from tests.console.acting import act, decide
from tests.console.reference.desk import HERON, HERP, KITE, apply, instruments, listing, morning, tomorrow, upload
from tests.engine.desk import at, p
from venue.refdata.changes import held_instruments
from venue.refdata.models import Version
from venue.uploads.models import Scheduled

LARGER = instruments(HERON | {"lis": "600000", "dynamic_collar": "6"}, KITE | {"lis": "600000"})


def lis(running):
    running.client.await_configuration()
    return [listing(running, symbol).instrument.lis // p(100_000) for symbol in ("HERp", "KITp")]


def test_it_is_applied_once_before_the_open_and_keeps_an_unrelated_edit(running, operator, supervisor):
    assert "waits for the open" in apply(operator, supervisor, LARGER, "open")
    act(operator, "set-instrument-limits", **HERP, static_collar=9)
    early, due = tomorrow(running, "07:29:59"), tomorrow(running, "07:30")
    running.skip_to(early)
    watch_the_day()
    assert lis(running) == [5, 5]
    running.skip_to(due)
    watch_the_day()
    versions = Version.objects.count()
    watch_the_day()
    assert (lis(running), listing(running).instrument.static_collar) == ([6, 6], p(9))
    assert (Version.objects.count(), Scheduled.objects.get().state) == (versions, "applied")


def test_it_is_applied_when_a_venue_that_missed_the_open_starts(running, operator, supervisor):
    apply(operator, supervisor, LARGER, "open")
    late = tomorrow(running, "11:00")
    running.stop()
    running.clock.skip_to(late)
    running.start()
    prepare_the_day()
    assert lis(running) == [6, 6]


def test_a_clashing_edit_is_shown_beforehand_and_fails_all_of_it(running, operator, supervisor):
    apply(operator, supervisor, LARGER, "open")
    previews = (
        operator.post("/actions/set-instrument-limits/preview/", HERP | {collar: 9}).text
        for collar in ("static_collar", "dynamic_collar")
    )
    assert ["may fail as a whole" in preview for preview in previews] == [False, True]
    act(operator, "set-instrument-limits", **HERP, dynamic_collar=9)
    assert "Will fail" in operator.get("/reference/").text
    morning(running)
    assert lis(running) == [5, 5]
    assert "HERp has been changed since this was approved" in operator.get("/reference/").text
    assert "HERp has been changed since this was approved" in operator.get("/alerts/").text


def test_it_can_be_called_off(running, operator, supervisor):
    apply(operator, supervisor, LARGER, "open")
    act(operator, "call-off-change", scheduled=Scheduled.objects.get().pk)
    morning(running)
    assert lis(running) == [5, 5]


def test_an_approval_that_comes_after_its_open_is_refused(running, operator, supervisor):
    opens = tomorrow(running, "08:00")
    running.skip_to(tomorrow(running, "07:50"))
    act(operator, "apply-upload", upload=upload(operator, LARGER).context["upload"].pk, when="open")
    running.skip_to(opens)
    assert "which has passed" in decide(supervisor)


def test_a_ratio_is_not_applied_on_top_of_a_new_price(running, operator, supervisor):
    apply(operator, supervisor, instruments(HERON | {"reference_price": "50"}, KITE), "open")
    act(operator, "corporate-action", **HERP, old_shares=1, new_shares=2, when="open")
    running.skip_to(at("17:40"))
    morning(running)
    assert listing(running).references.static == p(50)
    assert [each.state for each in Scheduled.objects.order_by("pk")] == ["applied", "failed"]


def test_a_ratio_is_not_applied_on_top_of_an_override(running, operator):
    act(operator, "corporate-action", **HERP, old_shares=1, new_shares=2, when="open")
    running.skip_to(tomorrow(running, "07:00"))
    act(operator, "override-references", **HERP, static=50)
    running.project()
    running.skip_to(running.clock.now() + 30 * MINUTE)
    prepare_the_day()
    assert (listing(running).references.static, Scheduled.objects.get().state) == (p(50), "failed")


def test_a_change_asked_for_a_second_before_the_open_is_not_missed(running, operator):
    opens = tomorrow(running, "08:00")
    running.skip_to(opens - SECOND)
    watch_the_day()
    watch_the_day()
    act(operator, "corporate-action", **HERP, old_shares=1, new_shares=2, when="open")
    running.skip_to(opens + SECOND)
    watch_the_day()
    assert (listing(running).references.static, Scheduled.objects.get().state) == (p(50), "applied")


def test_an_instrument_that_the_settings_have_left_behind_does_not_stop_the_morning(running, operator):
    act(operator, "set-instrument-limits", **HERP, min_spread=2)
    act(operator, "override-references", **HERP, static=101)
    group = next(name for name, action in BY_NAME.items() if "feed_stale_after" in action.form.base_fields)
    act(operator, group, **BY_NAME[group].current({}) | {"max_spread": 1})
    running.skip_to(at("17:40"))
    morning(running)
    assert held_instruments("TRQX")["HERp"]["reference_price"] == "101"
