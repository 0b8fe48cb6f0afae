from itertools import product

import pytest

from tests.console.matching.trading import add_comp_id, buy, edit, rest, sep_group, traces, words
from venue.members.changes import admit_firm
from venue.members.models import Firm
from venue.records.audit import Actor

PAGE = "/portal/A/matching/"
WITH_ITSELF = "A1 buys 600 from another firm and 400 from A2. 400 with yourself, cleared."


@pytest.fixture
def example(api):
    client = api("member_trader")

    def example(panel, **choices):
        choices = {"comp_id": "A1", "resting_comp_id": "A2"} | choices
        return client.get(f"/api/v1/firms/A/matching/examples/{panel}", choices).json()

    return example


@pytest.fixture
def preview(api):
    client = api("member_admin")
    return lambda name, /, **fields: client.post(f"/api/v1/actions/{name}/preview", fields, "application/json").json()


def summaries(found):
    return found["without_setting"]["summary"], found["with_setting"]["summary"]


def test_a_supposed_instruction_is_shown_beside_no_prevention(example):
    assert summaries(example("sep", instruction="cancel_incoming")) == (
        WITH_ITSELF,
        "A1 buys 500 from another firm. The other 500 of A1's buy expire to prevent self-execution. "
        "No trade with yourself.",
    )
    found = example("sep", instruction="cancel_resting")
    assert (found["saved"], found["differs"]) == (False, True)
    assert [(each["filled"], each["expired"], each["resting"]) for each in found["with_setting"]["orders"]] == [
        (500, 0, 0),
        (0, 400, 0),
        (300, 0, 0),
        (800, 0, 200),
    ]


@pytest.mark.parametrize(
    "choices",
    [
        {},
        {"instruction": "cancel_resting", "time_in_force": "fok"},
        {"instruction": "cancel_resting", "book": "auction"},
    ],
)
def test_it_shows_no_difference_where_prevention_does_not_act(example, choices):
    assert summaries(example("sep", **choices)) == (WITH_ITSELF, WITH_ITSELF)


def test_it_gives_the_engines_reason_for_a_rejection(example):
    assert "A-FUND's buy is rejected. A nominated broker's" in summaries(example("sep", comp_id="A-FUND"))[1]


def test_a_supposed_group_priority_passes_over_the_rest_of_the_firm(running, example):
    add_comp_id(running, "A3")
    sellers = {
        priority: [
            each["seller"] for each in example("priority", book="auction", priority=priority)["with_setting"]["trades"]
        ]
        for priority in ("saved", "member", "group")
    }
    assert sellers == {"saved": ["Another firm"], "member": ["A3", "A2"], "group": ["A2", "A3"]}


def test_what_it_says_would_happen_is_what_the_venue_then_does(running, admin, example):
    add_comp_id(running, "A3")
    steps = [
        ("set-member-priority", {"book": "auction", "priority": "group"}),
        ("add-member-group", {"name": "clients", "comp_ids": ["A1", "A2"]}),
        ("add-sep-group", {"name": "desks", "comp_ids": ["A1", "A2"], "instruction": "cancel_incoming"}),
        ("set-member-priority", {"book": "dark", "priority": "member"}),
        ("set-sep-instruction", {"comp_id": "A1", "instruction": "cancel_resting"}),
    ]
    seen = set()
    for name, fields in steps:
        edit(admin, name, **fields)
        for panel, book in (("sep", "lit"), *product(("sep", "priority"), ("dark", "auction"))):
            found = example(panel, book=book)
            outcome, real = found["with_setting"], {"Another firm": "B1"}
            said = [f"{each['quantity']} from {real.get(each['seller'], each['seller'])}" for each in outcome["trades"]]
            said += [f"{each['order']['user']} expires" for each in outcome["orders"] if each["expired"]]
            rest(
                running, book, *[(real.get(each["user"], each["user"]), each["quantity"]) for each in found["resting"]]
            )
            assert sorted(buy(running, book, "A1", found["incoming"]["quantity"])) == sorted(said), (name, panel, book)
            seen.add(tuple(said))
    assert len(seen) >= 8


def test_it_neither_reads_nor_touches_the_market(running, admin, example):
    quiet = example("sep", book="dark", instruction="cancel_resting")
    rest(running, "dark", ("B1", 9_000), ("A-FUND", 7_000))
    before = running.sequencer.head, traces()
    assert example("sep", book="dark", instruction="cancel_resting") == quiet
    assert admin.get(PAGE).status_code == 200
    assert (running.sequencer.head, traces()) == before


def test_risk_limits_and_order_defaults_are_left_out(running, example):
    add_comp_id(running, "A3", max_order_value=1, groups=[], default_exec_instruction="uncross_only")
    assert "400 from A3" in summaries(example("sep", book="dark", resting_comp_id="A3"))[0]


def test_the_page_opens_on_something_worth_seeing_and_keeps_choices_in_its_url(running, admin):
    page = words(admin.get(PAGE))
    assert "Supposing a SEP group of A1 and A2. Nothing is saved." in page
    assert "With member priority 300 with yourself" in page
    add_comp_id(running, "A3")
    sep_group(admin, "alpha", "A1")
    sep_group(admin, "zulu", "A2", "A3")
    assert "SEP group “zulu” holds A2 and A3." in words(admin.get(PAGE))
    assert "No SEP group holds A1 and A3." in words(admin.get(PAGE, {"sep-comp_id": "A1"}))
    assert "Book: Select a valid choice." in words(admin.get(PAGE, {"sep-book": "\0"}))


def test_a_firm_with_no_comp_id_is_told_what_to_do(running, operator, api):
    admit_firm(Actor("a test", "", 0), Firm("NEW", "New", "TQEX"), [])
    assert "NEW has no CompID yet." in words(operator.get("/portal/NEW/matching/"))
    assert operator.get("/actions/set-member-priority/?firm=NEW&book=dark").status_code == 200
    assert api("operator").get("/api/v1/firms/NEW/matching/examples/priority").status_code == 400


def test_a_dialog_shows_the_example_for_the_values_being_edited(preview):
    before = traces()
    found = preview("add-sep-group", name="desks", comp_ids=["A1", "A2"], instruction="cancel_resting")
    assert [found["headings"], *found["rows"]] == [
        ["Example in the lit book", "Now", "After this change"],
        ["Another firm sells 500", "500 filled", "500 filled"],
        ["A2 sells 400", "400 filled", "400 expired"],
        ["Another firm sells 300", "100 filled, 200 resting", "300 filled"],
        ["Then A1 buys 1,000", "1,000 filled", "800 filled, 200 resting"],
        ["Result", "400 with yourself, cleared", "No trade with yourself"],
    ]
    assert preview("add-internalisation-group", name="house", comp_ids=["A1", "A2"])["rows"][-1] == [
        "Result",
        "500 with yourself, cleared",
        "500 with yourself, internalised",
    ]
    found = preview("set-member-priority", book="dark", priority="member")
    assert found["rows"][-1] == ["Result", "No trade with yourself", "300 with yourself, cleared"]
    assert "It covers every CompID, the buy-side ones too: A-FUND." in found["effects"]
    assert traces() == before


def test_a_dialog_says_who_moves_and_picks_comp_ids_that_the_change_affects(running, admin, preview):
    add_comp_id(running, "A3")
    sep_group(admin, "desks", "A1", "A2")
    sep_group(admin, "algos", "A3")
    edit(admin, "set-sep-instruction", comp_id="A1", instruction="cancel_incoming")
    found = preview("change-sep-group", group="desks", instruction="cancel_resting")
    assert found["rows"][1] == ["A1 sells 400", "400 resting", "400 expired"]
    assert found["effects"][:2] == [
        "The group's instruction becomes cancel resting.",
        "Keeping an instruction of their own: A1.",
    ]
    assert preview("change-sep-group", group="desks", comp_ids=["A1", "A3"])["effects"][:3] == [
        "Joining: A3.",
        "Taken from “algos”, as a CompID is in one SEP group: A3. That group ends, as it has no other CompID.",
        "Left in no SEP group: A2.",
    ]
