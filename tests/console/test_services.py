"""The earlier services' switches and settings, and what members are offered."""

from datetime import time

from engine.messages.settings import Settings
from tests.console.accounts.people import call
from tests.console.acting import act, decide
from tests.console.connections.asking import WAITING, in_engine, text
from tests.console.lens.routing import done, items, previewed, refused
from tests.console.test_settings import edit, opened
from tests.console.test_settings import in_engine as settings_in_engine
from tests.venue.records.blocks import quote
from venue.records.models import AuditEntry


def test_a_service_is_off_until_a_supervisor_turns_it_on_and_its_orders_end_with_it(running, api, supervisor):
    script = api("supervisor")
    assert [(each["service"], each["on"]) for each in items(script, "services")] == [
        *(("fix44", False), ("lens", False), ("nylon", False))
    ]
    assert "already off" in refused(script, "turn-service-off", service="nylon")
    assert "12:00, 16:00" in previewed(script, "turn-service-on", service="nylon")["effects"][0]
    assert act(supervisor, "turn-service-on", service="nylon") == "NYLON is on."
    assert (settings_in_engine(running), "NYLON On" in text(supervisor.get("/settings/"))) == (
        Settings(nylon=True),
        True,
    )

    quote(running)
    for name, book in (("ends", "nylon"), ("stays", "dark")):
        running.order("buy", name, 6_000, 101, book=book)
    assert previewed(script, "turn-service-off", service="nylon")["rows"] == [["B", "1"]]
    done(script, "turn-service-off", service="nylon")
    running.project()
    assert [each["status"] for each in items(script, "orders")] == ["new", "expired"]
    assert list(AuditEntry.objects.filter(action="change settings").values_list("subject", "after")) == [
        ("NYLON", {"nylon": "on"}),
        ("NYLON", {"nylon": "off"}),
    ]


def test_nylons_schedule_is_a_list_of_times(running, api, operator):
    stale = opened(operator, "edit-nylon-settings")
    said = edit(operator, "nylon", nylon_times="15:30:05 9:30, 09:30")
    assert said == "NYLON: Auction times is 09:30, 15:30:05, at once."
    script, too_many = api("operator"), ",".join(f"10:{minute:02}" for minute in range(25))
    for times, why in (("noon", "24-hour clock"), (",", "from 1 to 24"), (too_many, "from 1 to 24")):
        assert why in refused(script, "edit-nylon-settings", nylon_times=times)
    act(operator, "edit-nylon-settings", **stale | {"nylon_qualifying_multiple": 4})
    assert settings_in_engine(running) == Settings(
        nylon_times=(time(9, 30), time(15, 30, 5)), nylon_qualifying_multiple=4
    )


def test_only_operations_register_a_market_maker_and_only_under_an_agreement(running, api, admin, operator):
    script, wanted = api("member_admin"), {"comp_id": "A1", "permission": "market_maker"}
    assert "does not offer" in refused(script, "add-permission", **wanted)
    assert "Market maker" not in admin.get("/portal/A/connections/A1/").text
    done(api("supervisor"), "turn-service-on", service="fix44")
    assert "Market maker" in admin.get("/portal/A/connections/A1/").text
    assert "no market making agreement" in refused(script, "add-permission", **wanted)
    done(script, "notify-market-making", standing="agreement")
    assert "cannot have" in refused(script, "add-permission", **wanted | {"comp_id": "A-FUND"})

    assert (act(admin, "add-permission", **wanted), in_engine(running).market_maker) == (WAITING, False)
    decide(operator)
    call(api("operator"), "add-permission", firm="A", **wanted | {"comp_id": "A2"})
    assert [in_engine(running, each).market_maker for each in ("A1", "A2")] == [True, True]

    done(api("operator"), "move-comp-id", firm="A", comp_id="A2", access="sponsored")
    assert [in_engine(running, each).market_maker for each in ("A1", "A2")] == [True, False]
    done(script, "notify-market-making", standing="none")
    assert not in_engine(running).market_maker
