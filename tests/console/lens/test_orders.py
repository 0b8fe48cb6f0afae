from engine.ids import order_code
from engine.messages.earlier_commands import ChildEnded, ProviderStatus
from tests.console.accounts.people import call
from tests.console.acting import decide
from tests.console.connections.asking import text
from tests.console.lens.routing import done, fill, items, previewed, refused, seek
from venue.records.models import AuditEntry, Trade


def test_the_screens_and_the_api_show_parents_children_fill_rates_and_faults(running, script, operator):
    (filled,), (missed,), (out,) = (seek(running, *each) for each in (("a", 100), ("b", 300), ("c", 500, "B1")))
    running.order("buy", "not a parent", 10, 99)
    fill(running, filled, "X1", 100)
    running.submit(ChildEnded("POOL", missed.child_id, 0, "No liquidity"))
    fill(running, out, "X2", 20)
    fill(running, missed, "<late>", 30)
    running.project()

    (provider,) = items(script, "lens/providers")
    assert provider["results"] == {"children": 2, "hits": 1, "offered": 400, "taken": 100}
    assert (provider["out"], provider["in_doubt"], provider["faults"]) == (1, 0, 1)
    front = text(operator.get("/lens/"))
    assert ("Flow, block 2 50.0% 100 25.0% 0 1" in front, "Live parent orders 2" in front) == (True, True)

    at_pool = {"provider": "POOL", "children": 1, "in_doubt": 0}
    assert [(each["order"]["id"], each["providers"]) for each in items(script, "lens/parents")] == [
        (out.parent_id, [at_pool | {"filled": 20, "reserved": 480}]),
        (missed.parent_id, [at_pool | {"filled": 0, "reserved": 0}]),
        (filled.parent_id, [at_pool | {"filled": 100, "reserved": 0}]),
    ]
    assert [each["order"]["id"] for each in items(script, "lens/parents", status="filled")] == [filled.parent_id]
    assert "B Buy Seek flow 500 101.00 20 Part" in text(operator.get("/lens/parents/", {"firm": "B"}))
    for query, wanted in (
        ({}, [out, missed, filled]),
        ({"with_fills": True}, [out, filled]),
        ({"status": "sent"}, [out]),
        ({"order_id": missed.parent_id}, [missed]),
        ({"order_id": filled.child_id}, [filled]),
    ):
        assert [each["id"] for each in items(script, "lens/children", **query)] == [each.child_id for each in wanted]
    for path in ("/lens/children/", "/lens/providers/POOL/", f"/orders/{missed.parent_id}/"):
        assert "300 100.01 \N{EN DASH} Unfilled No liquidity" in text(operator.get(path))

    assert [(each["execution"], each["price"]) for each in items(script, "lens/faults")] == [("<late>", "100")]
    faults = operator.get("/lens/faults/")
    assert ("<late> 30 100 No such child order is open" in text(faults), "<late>" in faults.text) == (True, False)
    assert [operator.get(path).status_code for path in ("/lens/providers/NONE/", "/lens/children/?status=x")] == [
        404,
        200,
    ]


def test_a_child_in_doubt_heads_every_screen_until_it_is_settled(running, script, operator, supervisor, browse):
    (kept,), (freed,) = seek(running, "a", 500), seek(running, "b", 70)
    assert "not in doubt" in refused(script, "settle-child", child_id=kept.child_id, quantity=1, price="100")
    running.submit(ProviderStatus("POOL", False))
    running.project()
    for path in ("/lens/", "/lens/faults/"):
        assert "2 child orders in doubt" in text(operator.get(path))
    assert "100.01 0 500 The connection was lost" in text(auditors := browse("auditor").get("/lens/"))
    assert "settle-child" not in auditors.text
    assert AuditEntry.objects.filter(who="auditor", action="view dark interest", symbol="ACME").count() == 1

    assert done(script, "settle-child", child_id=freed.child_id).endswith("with 0 of 70 filled.")
    by_hand = {"child_id": kept.child_id, "quantity": 200, "price": "100"}
    for wrong in ({"quantity": 501}, {"price": "100.02"}):
        refused(script, "settle-child", **by_hand | wrong)
    effects = str(previewed(script, "settle-child", **by_hand))
    for words in (f"ClOrdID {order_code(kept.child_id)}", f"Frees 300 of order {kept.parent_id}"):
        assert words in effects

    assert call(script, "settle-child", **by_hand).status_code == 202
    fill(running, kept, "the same fill, by wire", 200)
    assert "A fill has come meanwhile: 200 is now booked" in decide(supervisor)
    assert call(script, "settle-child", **by_hand | {"quantity": 50}).status_code == 202
    assert "with 250 of 500 filled" in decide(supervisor)

    running.project()
    assert list(Trade.objects.order_by("id").values_list("provider", "quantity")) == [("POOL", 200), ("POOL", 50)]
    page = text(operator.get("/lens/children/"))
    assert ("in doubt" in page, page.count("Settled operator: a test")) == (False, 2)
    assert AuditEntry.objects.filter(action="settle child order", refusal="").count() == 2


def test_turning_lens_off_says_what_it_will_end_and_ends_only_that(running, script, api):
    (out,), (back,) = seek(running, "a", 500), seek(running, "b", 70, "B1")
    running.submit(ChildEnded("POOL", back.child_id))
    running.order("buy", "stays", 10, 99)
    shown = previewed(api("supervisor"), "turn-service-off", service="lens")
    assert shown["rows"] == [["A", "1"], ["B", "1"]]
    assert [each[:29] for each in shown["effects"][:2]] == [
        "Expires 2 live orders of 2 fi",
        "For 1 of them, that waits for",
    ]
    done(api("supervisor"), "turn-service-off", service="lens")
    assert previewed(api("supervisor"), "turn-service-off", service="fix44")["rows"] == []
    running.submit(ChildEnded("POOL", out.child_id))
    running.project()
    assert [each["status"] for each in items(script, "orders")] == ["new", "expired", "expired"]
