import msgspec
import pytest
from django.core.exceptions import ValidationError

from engine.messages import definitions, events
from engine.messages.codes import Code
from engine.messages.commands import PrimaryQuote
from engine.messages.vocabulary import Access, Ccp, ExecInstruction, Market, MinimumSize, Owner, SelfExecution
from tests.engine.desk import p
from venue.members import changes
from venue.members.models import Clearing, Firm, Node, TraderGroup, TradingUser
from venue.outbox import changes as outbox
from venue.records.audit import Actor
from venue.records.models import AuditEntry

ACTOR = Actor("ops", "asked by the member", 0)


def admit(name):
    firm = Firm(name, "A firm", "TRQX")
    node = Node(firm=firm, groups=["*"])
    group = TraderGroup(f"{name}-DESK", node=node)
    users = [TradingUser(id=f"{name}{number}", firm=firm, node=node, trader_group=group) for number in (1, 2)]
    changes.admit_firm(ACTOR, firm, [*users, Clearing(node=node, ccp="LCH", member=name), group, node])


def edited(model, key, **fields):
    row = model.objects.get(**{"firm" if model is Node else "pk": key})
    for name, value in fields.items():
        setattr(row, name, value)
    return row


def everything():
    tables = [
        list(model.objects.order_by("pk").values()) for model in (Firm, Node, TraderGroup, TradingUser, AuditEntry)
    ]
    return tables, [node.definition() for node in Node.objects.order_by("pk")], outbox.last_serial()


def last_entry():
    return AuditEntry.objects.values_list("action", "subject", "before", "after").latest("id")


@pytest.fixture
def firms(db):
    admit("D")
    admit("E")


@pytest.fixture
def venue(running):
    admit("D")
    return running


def send(venue, *order, **terms):
    venue.run(venue.venue.feed_outbox())
    return venue.order(*order, **terms)


def verdict(venue, user="D1", quantity=10):
    answer = send(venue, "buy", "b", quantity, 99, user=user)[0]
    return answer.code if isinstance(answer, events.Rejected) else type(answer)


def test_every_setting_of_the_engine_can_be_made_and_reaches_it(running):
    firm = Firm("D", "A firm", "TQEX", dark_priority=True, auction_priority=True, group_priority=True)
    node = Node(firm=firm, name="paris", groups=["FR", "NL"])
    group = TraderGroup("D-DESK", node=node)
    clearing = [Clearing(node=node, group="FR", ccp=ccp, member="BANK", account="7") for ccp in ("XCLR", "CBOE")]
    shared = {
        "sep_group": "all",
        "sep": SelfExecution.CANCEL_RESTING,
        "access": Access.SPONSORED,
        "member_group": "clients",
        "internalisation_group": "house",
        "score_threshold": 15,
        "market_maker": True,
        **dict.fromkeys(("retail", "retail_lp", "client_blocks", "deferred_cancel", "cancel_on_disconnect"), True),
        **dict.fromkeys(("block_discovery", "block_trades"), False),
    }
    user = TradingUser(
        id="D1",
        firm=firm,
        node=node,
        trader_group=group,
        groups=["FR"],
        default_exec_instruction="uncross_only",
        default_bdn=True,
        default_minimum_size="first_fill",
        default_owner="retail",
        meets_cbis=False,
        default_random_peak=True,
        max_order_value=p(1000),
        max_gross_consideration=p(5000),
        restricted=["ACME"],
        **shared,
    )
    changes.admit_firm(ACTOR, firm, [node, *clearing, group, user])
    running.run(running.venue.feed_outbox())

    member, trader = running.client.ask(lambda state: (state.members["D"], state.traders["D1"]))
    arrangements = tuple(definitions.Clearing("FR", ccp, "BANK", "7") for ccp in (Ccp.XCLR, Ccp.CBOE))
    assert member.firm == definitions.Firm("D", Market.TQEX, True, True, True)
    assert member.nodes == {"paris": definitions.Node("D", "paris", ("FR", "NL"), arrangements)}
    assert trader.user == definitions.User(
        "D1",
        "D",
        node="paris",
        trader_group="D-DESK",
        groups=("FR",),
        defaults=definitions.Defaults(
            ExecInstruction.UNCROSS_ONLY, True, MinimumSize.FIRST_FILL, Owner.RETAIL, False, True
        ),
        limits=definitions.RiskLimits(p(1000), p(5000), ("ACME",)),
        **shared,
    )
    # So that a setting which the engine gains fails here until a model has it.
    for made in (
        member.firm,
        member.nodes["paris"],
        arrangements[0],
        trader.user,
        trader.user.defaults,
        trader.user.limits,
    ):
        assert [each.name for each in msgspec.structs.fields(made) if getattr(made, each.name) == each.default] == []


def test_a_new_firm_trades_nothing_until_its_node_has_permission_and_clearing(running):
    changes.admit_firm(ACTOR, Firm("D", "A firm", "TRQX"), [])
    node = Node.objects.get()
    changes.add_user(ACTOR, TradingUser(id="D1", firm_id="D", node=node))
    assert verdict(running) == Code.NOT_PERMITTED
    node.groups = ["*"]
    changes.change_node(ACTOR, node)
    assert verdict(running) == Code.NO_CLEARING
    changes.change_node(ACTOR, node, [Clearing(ccp="CBOE", member="BANK", account="7")])
    assert verdict(running) == events.Accepted
    arrangement = {"group": "*", "ccp": "CBOE", "member": "BANK", "account": "7"}
    assert last_entry() == ("change node", "D main", {"clearing": []}, {"clearing": [arrangement]})


def test_a_user_that_moves_to_another_node_trades_under_its_group_and_clearing(venue):
    node = Node(firm_id="D", name="second", groups=["*"])
    changes.add_node(ACTOR, node, [Clearing(ccp="XCLR", member="BANK")])
    changes.add_trader_group(ACTOR, TraderGroup("D-TWO", node=node))
    changes.change_user(ACTOR, edited(TradingUser, "D1", node=node, trader_group_id="D-TWO"))
    before, after = {"node": "main", "trader_group": "D-DESK"}, {"node": "second", "trader_group": "D-TWO"}
    assert last_entry() == ("change user", "D1", before, after)
    venue.order("sell", "s", 10, 99)
    (side,) = [each.buy for each in send(venue, "buy", "b", 10, 99, user="D1") if isinstance(each, events.Trade)]
    assert (side.trader_group, side.clearing) == ("D-TWO", definitions.Clearing("*", Ccp.XCLR, "BANK"))


def test_a_risk_limit_applies_to_the_next_order_of_that_user_alone(venue):
    changes.change_user(ACTOR, edited(TradingUser, "D1", max_order_value=p(1)))
    assert (verdict(venue, "D1", 1000), verdict(venue, "D2", 1000)) == (Code.RISK_LIMIT, events.Accepted)


def test_opting_in_to_member_priority_changes_the_next_match(venue):
    def seller():
        answer = send(venue, "buy", "b", 10, user="D1", book="dark", tif="ioc")
        return next(each.sell.firm for each in answer if isinstance(each, events.Trade))

    venue.submit(PrimaryQuote("ACME", p(99), p(101)))
    send(venue, "sell", "larger", 500, user="A1", book="dark")
    send(venue, "sell", "own", 100, user="D2", book="dark")
    assert seller() == "A"
    changes.change_firm(ACTOR, edited(Firm, "D", dark_priority=True))
    assert seller() == "D"
    assert last_entry() == ("change firm", "D", {"dark_priority": False}, {"dark_priority": True})
    assert Firm.objects.get().serial == venue.client.ask(lambda state: state.config_serial)


def test_admission_is_one_audit_entry_and_one_outbox_row(db):
    admit("D")
    action, subject, before, after = last_entry()
    assert (action, subject, before, AuditEntry.objects.count(), outbox.last_serial()) == (
        "admit firm",
        "D",
        None,
        1,
        1,
    )
    assert [(user["id"], user["node"]) for user in after["users"]] == [("D1", "main"), ("D2", "main")]
    assert after["nodes"][0]["clearing"][0]["ccp"] == "LCH"


def test_a_change_that_changes_nothing_leaves_no_trace(firms):
    before = everything()
    changes.change_firm(ACTOR, edited(Firm, "D"))
    changes.change_node(ACTOR, edited(Node, "D"), Clearing.objects.filter(member="D"))
    changes.change_user(ACTOR, edited(TradingUser, "D1"))
    assert everything() == before


def test_the_second_of_two_people_editing_at_once_is_refused(firms):
    first, second = edited(TradingUser, "D1", sep_group="first"), edited(TradingUser, "D1", retail=True)
    changes.change_user(ACTOR, first)
    with pytest.raises(ValidationError, match="Someone has changed this"):
        changes.change_user(ACTOR, second)
    assert TradingUser.objects.values_list("sep_group", "retail").get(pk="D1") == ("first", False)


def user_with(**fields):
    return lambda: changes.change_user(ACTOR, edited(TradingUser, "D1", **fields))


def node_with(clearing=None, **fields):
    return lambda: changes.change_node(
        ACTOR, edited(Node, "D", **fields), clearing and [Clearing(**c) for c in clearing]
    )


def firm_with(**fields):
    return lambda: changes.change_firm(ACTOR, edited(Firm, "D", **fields))


def admission(name, parts=lambda firm: []):
    firm = Firm(name, "A firm", "TRQX")
    changes.admit_firm(ACTOR, firm, parts(firm))


def other_node():
    return Node.objects.get(firm="E")


LCH = {"ccp": "LCH", "member": "D"}
MISTAKES = {
    "a firm without an ID": (lambda: admission(""), "id.*blank"),
    "a firm twice": (lambda: admission("D"), "already exists"),
    "a space in an ID": (lambda: admission("F G"), "Use letters"),
    "a change of market": (firm_with(market="TQEX"), "market cannot change"),
    "group priority alone": (firm_with(group_priority=True), "needs member priority"),
    "an unknown firm": (lambda: changes.change_firm(ACTOR, Firm("F", "A firm", "TRQX")), "There is no firm F"),
    "a node of no firm": (lambda: changes.add_node(ACTOR, Node(firm_id="F"), []), "firm"),
    "a node without a name": (lambda: changes.add_node(ACTOR, Node(firm_id="D", name=""), []), "name.*blank"),
    "a node twice": (lambda: changes.add_node(ACTOR, Node(firm_id="D"), []), "already exists"),
    "a renamed node": (node_with(name="other"), "name cannot change"),
    "a node given away": (node_with(firm_id="E"), "firm cannot change"),
    "groups that are no list": (node_with(groups="FR"), "list of names"),
    "no groups at all": (node_with(groups=None), "list of names"),
    "no clearing member": (node_with([{"ccp": "LCH"}], groups=["FR"]), "member.*blank"),
    "an unknown CCP": (node_with([{"ccp": "ECC", "member": "D"}]), "not a valid choice"),
    "an arrangement twice": (node_with([LCH, LCH]), "already exists"),
    "a threshold too high": (user_with(score_threshold=16), "less than or equal to 15"),
    "a negative threshold": (user_with(score_threshold=-1), "greater than or equal to 0"),
    "a negative order limit": (user_with(max_order_value=-1), "greater than or equal to 0"),
    "a negative gross limit": (user_with(max_gross_consideration=-1), "greater than or equal to 0"),
    "a limit beyond 64 bits": (user_with(max_order_value=2**63), "less than or equal to"),
    "retail by default": (user_with(default_owner="retail", retail_lp=True), "without that permission"),
    "a provider by default": (user_with(default_owner="retail_lp", retail=True), "without that permission"),
    "an overlong symbol": (user_with(restricted=["x" * 129]), "list of names"),
    "a number for a group": (user_with(groups=[7]), "list of names"),
    "a user given away": (user_with(firm_id="E"), "firm cannot change"),
    "another firm's node": (lambda: user_with(node=other_node(), trader_group=None)(), "one of D's nodes"),
    "another firm's trader group": (user_with(trader_group_id="E-DESK"), "user's own node"),
    "another firm's CompID": (
        lambda: changes.add_user(ACTOR, TradingUser(id="E1", firm_id="D", node=Node.objects.get(firm="D"))),
        "already exists",
    ),
    "admitted with another's user": (
        lambda: admission("F", lambda firm: [TradingUser(id="E3", firm_id="E", node=other_node())]),
        "must belong to it",
    ),
    "admitted with another's clearing": (
        lambda: admission("F", lambda firm: [Clearing(node=other_node(), ccp="CBOE", member="F")]),
        "must belong to it",
    ),
    "admitted with another's node": (lambda: admission("F", lambda firm: [other_node()]), "exists already"),
    "a user with no node": (lambda: admission("F", lambda firm: [TradingUser(id="F1", firm=firm)]), "one of F's nodes"),
}


@pytest.mark.parametrize(("mistake", "message"), MISTAKES.values(), ids=MISTAKES)
def test_a_mistake_is_named_and_changes_nothing(firms, mistake, message):
    before = everything()
    with pytest.raises(ValidationError, match=message):
        mistake()
    assert everything() == before


@pytest.mark.parametrize(("was", "wanted"), [("member", "nominated"), ("nominated", "sponsored")])
def test_no_user_becomes_or_stops_being_a_buy_side_trader(firms, was, wanted):
    TradingUser.objects.filter(pk="D1").update(access=was)
    before = everything()
    with pytest.raises(ValidationError, match="buy-side client"):
        changes.change_user(ACTOR, edited(TradingUser, "D1", access=wanted))
    assert everything() == before
