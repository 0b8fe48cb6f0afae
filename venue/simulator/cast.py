"""The simulated member firms and their trading users. Their names are invented."""

from collections.abc import Mapping
from typing import NamedTuple

from engine.london import local
from engine.messages.definitions import EVERY_GROUP
from engine.messages.vocabulary import Access, Ccp, Market, Owner, SelfExecution
from engine.prices import ONE
from venue.members.changes import Part, add_user, admit_firm
from venue.members.models import Clearing, Firm, Node, TraderGroup, TradingUser
from venue.members.short_codes import Meaning, map_short_codes
from venue.records.audit import Actor
from venue.simulator.profiles import give_profile

_LIT = {"sep_group": "house", "sep": SelfExecution.CANCEL_RESTING}
_YIELDS_TO_LIT = _LIT | {"sep_override": SelfExecution.CANCEL_INCOMING}
_QUOTING = _LIT | {"market_maker": True}
_ALGO = {"member_group": "clients", "internalisation_group": "clients"}
_RETAIL = {"retail": True, "default_owner": Owner.RETAIL}
_RETAIL_LP = {"retail_lp": True, "default_owner": Owner.RETAIL_LP, "deferred_cancel": True}
_BUY_SIDE = {"access": Access.NOMINATED, "client_blocks": True}
_SPONSORED = {"access": Access.SPONSORED, "max_order_value": 250_000 * ONE, "max_gross_consideration": 1_000_000 * ONE}


class _Member(NamedTuple):
    name: str
    ccp: Ccp  # the one that it prefers
    users: Mapping[str, Mapping[str, object]]  # by the ending of the CompID
    priorities: tuple[str, ...] = ()


_MEMBERS = {
    "SWIFT": _Member("Swift Liquidity", Ccp.CBOE, {"": _LIT, "-RLP": _RETAIL_LP}),
    "MERLIN": _Member("Merlin Markets", Ccp.LCH, {"": _LIT, "-RLP": _RETAIL_LP}),
    "PETREL": _Member("Petrel Trading", Ccp.XCLR, {"": _LIT, "-QUOTES": _QUOTING}),
    "GANNET": _Member(
        "Gannet Securities",
        Ccp.LCH,
        {"": _LIT, "-ALGO": _ALGO, "-DMA": _SPONSORED, "-BLK": {"score_threshold": 10, **_YIELDS_TO_LIT}},
        ("dark_priority", "auction_priority", "group_priority"),
    ),
    "OSPREY": _Member("Osprey Brokers", Ccp.CBOE, {"": _LIT, "-ALGO": {}, "-CBI": _BUY_SIDE}, ("auction_priority",)),
    "SHRIKE": _Member("Shrike Capital", Ccp.LCH, {"": _LIT, "-ALGO": {}, "-FIX44": _LIT}),
    "EIDER": _Member("Eider Asset Management", Ccp.LCH, {"": _LIT, "-ALGO": {}, "-BLK": {"score_threshold": 10}}),
    "PUFFIN": _Member("Puffin Pensions", Ccp.XCLR, {"": _LIT, "-ALGO": {}, "-BLK": {}, "-FIX44": _LIT}),
    "CUCKOO": _Member("Cuckoo Partners", Ccp.CBOE, {"-BLK": {"score_threshold": 15}}),
    "WREN": _Member("Wren Share Dealing", Ccp.LCH, {"": _RETAIL}),
    "LINNET": _Member("Linnet Investing", Ccp.CBOE, {"": _RETAIL}),
}

# The CompIDs that the simulator leaves to whoever signs in to the portal or connects, by their endings.
_FOR_GATEWAYS: dict[str, Mapping[str, object]] = {
    "-NATIVE": {"retail": True},
    "-FIX": {"retail": True},
    "-FIX44": {"market_maker": True},
}
_FOR_VISITORS: dict[str, dict[str, Mapping[str, object]]] = {
    "GANNET": {"-DESK1": {"retail": True}, "-DESK2": {}, "-CLIENT": _SPONSORED, **_FOR_GATEWAYS},
    "OSPREY": {"-DESK": {}, "-FUND": _BUY_SIDE, **_FOR_GATEWAYS},
}


def firm_id(short_name: str, market: Market) -> str:
    # A firm belongs to one market, so each has a European sister.
    return short_name if market is Market.TRQX else f"{short_name}-EU"


class Cast:
    """The trading users of one market, by the part they play."""

    def __init__(self, market: Market) -> None:
        self.firms: dict[str, str] = {}  # by user

        def users(ending: str, *short_names: str) -> list[str]:
            found = {f"SIM-{firm_id(name, market)}{ending}": firm_id(name, market) for name in short_names}
            self.firms |= found
            return list(found)

        self.makers = users("", "SWIFT", "MERLIN", "PETREL")
        self.takers = users("", "GANNET", "OSPREY", "SHRIKE")
        self.institutions = users("", "EIDER", "PUFFIN")
        self.algorithms = users("-ALGO", "GANNET", "OSPREY", "SHRIKE", "EIDER", "PUFFIN")
        self.retail_brokers = users("", "WREN", "LINNET")
        self.retail_providers = users("-RLP", "SWIFT", "MERLIN")
        self.reliable = users("-BLK", "GANNET", "EIDER")
        self.patchy, self.unreliable = users("-BLK", "PUFFIN", "CUCKOO")
        self.block_traders = [*self.reliable, self.patchy, self.unreliable]
        (self.sponsored,) = users("-DMA", "GANNET")
        (self.buy_side,) = users("-CBI", "OSPREY")
        (self.quoter,) = users("-QUOTES", "PETREL")
        self.on_fix44 = users("-FIX44", "SHRIKE", "PUFFIN")


# Invented. Code 3001 stays unmapped, so that the end of day has one to show.
_SHORT_CODES = {
    1001: Meaning("firm", "TEAL00SIMULATED00190"),
    1002: Meaning("firm", "TEAL00SIMULATED00287"),
    2001: Meaning("algorithm", "SIM-VWAP"),
    2002: Meaning("algorithm", "SIM-QUOTER"),
}


def admit_cast(market: Market, at: int) -> None:
    held = set(Firm.objects.values_list("id", flat=True))
    for number, (short_name, member) in enumerate(_MEMBERS.items(), 1):
        priorities = dict.fromkeys(member.priorities, True)
        firm = Firm(id=firm_id(short_name, market), name=f"{member.name} (simulated)", market=market, **priorities)
        actor, parts = Actor("demo", "A simulated member", at), _parts(firm, member)
        if firm.id in held:
            _add_missing_users(actor, firm.id, parts)
        else:
            admit_firm(actor, firm, parts)
            map_short_codes(actor, firm.id, local(at).date(), _SHORT_CODES)
            give_profile(actor, firm, short_name, number)


def _add_missing_users(actor: Actor, firm: str, parts: list[Part]) -> None:
    """A demo from an earlier version has a smaller cast, and nobody trades until the cast is whole."""
    held = list(TradingUser.objects.filter(firm=firm).order_by("id"))
    names = {each.id for each in held}
    for user in parts:
        if isinstance(user, TradingUser) and user.id not in names and held:
            user.firm, user.node, user.trader_group = held[0].firm, held[0].node, held[0].trader_group
            add_user(actor, user)


def _parts(firm: Firm, member: _Member) -> list[Part]:
    node = Node(firm=firm, groups=[EVERY_GROUP])
    group = TraderGroup(id=f"{firm.id}-1", node=node)
    ccps = sorted(Ccp, key=lambda ccp: ccp is not member.ccp)
    users = [
        TradingUser(id=f"SIM-{firm.id}{ending}", firm=firm, node=node, trader_group=group, **settings)
        for ending, settings in member.users.items()
    ]
    users += [
        TradingUser(id=firm.id + ending, firm=firm, node=node, trader_group=group, **settings)
        for ending, settings in _FOR_VISITORS.get(firm.id.removesuffix("-EU"), {}).items()
    ]
    return [node, group, *(Clearing(node=node, ccp=ccp, member=firm.id) for ccp in ccps), *users]
