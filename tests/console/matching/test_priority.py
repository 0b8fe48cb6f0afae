import uuid

from tests.console.matching.trading import add_comp_id, buy, edit, rest, traces


def test_dark_priority_puts_the_firms_resting_order_before_a_larger_one(running, admin):
    rest(running, "dark", ("B1", 50), ("A2", 30))
    assert (
        edit(admin, "set-member-priority", book="dark", priority="member") == "Member priority is on in the dark book."
    )
    assert buy(running, "dark", "A1", 40) == ["30 from A2", "10 from B1"]
    rest(running, "auction", ("B1", 50), ("A2", 30))
    assert buy(running, "auction", "A1", 40) == ["40 from B1"]
    rest(running, "dark", ("B1", 50), ("A2", 30))
    assert edit(admin, "set-member-priority", book="dark", priority="off") == "Member priority is off in the dark book."
    assert buy(running, "dark", "A1", 40) == ["40 from B1"]


def test_an_auction_follows_the_priority_and_groups_set_while_its_orders_rested(running, admin):
    def auction_after(action, **fields):
        rest(running, "auction", ("B1", 50), ("A3", 30), ("A2", 30))
        edit(admin, action, **fields)
        return buy(running, "auction", "A1", 40)

    add_comp_id(running, "A3")
    member, group = ["30 from A3", "10 from A2"], ["30 from A2", "10 from A3"]
    assert auction_after("add-member-group", name="clients", comp_ids=["A1", "A2"]) == ["40 from B1"]
    assert auction_after("set-member-priority", book="auction", priority="member") == member
    assert auction_after("set-member-priority", book="auction", priority="group") == group
    assert auction_after("remove-member-group", group="clients") == member
    assert auction_after("set-member-priority", book="auction", priority="off") == ["40 from B1"]


def test_the_dark_book_has_no_group_priority(api):
    client = api("member_admin")
    before, body = traces(), {"request_id": uuid.uuid4(), "book": "dark", "priority": "group"}
    for response in (
        client.post("/api/v1/actions/set-member-priority", body, "application/json"),
        client.get("/api/v1/firms/A/matching/examples/priority?book=dark&priority=group"),
    ):
        assert response.json()["fields"]["priority"][0].startswith("The dark book has no group priority.")
    assert traces() == before


def test_staff_must_say_why(admin, api):
    body = {"request_id": uuid.uuid4(), "firm": "A", "book": "dark", "priority": "member"}

    def send(body):
        return api("operator").post("/api/v1/actions/set-member-priority", body, "application/json")

    assert list(send(body).json()["fields"]) == ["reason"]
    assert send(body | {"reason": "Asked by phone"}).json()["status"] == "done"
    assert api("member_trader").get("/api/v1/firms/A/matching").json()["dark"]["priority"] == "member"
