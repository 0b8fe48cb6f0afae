"""An order's TQ-LENS tags, and the rules between them (FIX44 4.3, and 9007 to 9014 in section 5)."""

from typing import Final

from engine.messages.fix44_terms import Method, Route, Strategy
from engine.state import State
from venue.gateways.fix.fix44 import codes
from venue.gateways.fix.fix44 import reading as read
from venue.gateways.fix.message import Fields
from venue.gateways.fix.trading.codes import PEGGED, inverse
from venue.gateways.fix.trading.earlier_fields import EXCLUDE_SELF, METHODS, STRATEGIES

_STRATEGIES: Final = inverse(STRATEGIES)
_METHODS: Final = inverse(METHODS)
# The tags that each strategy needs, and those that it cannot have.
_RULES: Final = {
    Strategy.POST_THEN_SEEK: ((9008,), (9010,)),
    Strategy.IOC_THEN_SEEK: ((), (9008, 9010, 168)),
    Strategy.SEEK: ((), (9008, 9010, 168)),
    Strategy.NAMED: ((9010,), (9008, 9011, 168)),
}


def route(message: Fields, instructions: set[str], quantity: int, usual: Method, state: State) -> Route:
    whose = "A TQ-LENS order"
    if message[40] != PEGGED or message.get(59, codes.DAY) not in (codes.DAY, codes.GOOD_TILL_DATE):
        raise read.unsupported(f"{whose} is pegged (40=P) and good for the day (59=0)")
    if pegs := instructions & codes.PEG_INSTRUCTIONS:
        raise read.unsupported(f"{whose} cannot have ExecInst (18) {min(pegs)}")
    read.require(message, whose, 9007)
    read.forbid(message, whose, 111)
    strategy = _STRATEGIES[message[9007]]
    needs, lacks = _RULES[strategy]
    read.require(message, f"Strategy {message[9007]}", *needs)
    read.forbid(message, f"Strategy {message[9007]}", *lacks)
    read.check_order_of_times(message, 168, 9008)
    read.check_order_of_times(message, 9008, 126)
    return Route(
        strategy=strategy,
        method=_method(message[9012]) if 9012 in message else usual,
        leaves_at=read.moment(message, 9008, state),
        name=message.get(9010, ""),
        group=int(message[9011]) if 9011 in message else None,
        most_per_provider=read.quantity(message, 9014, 1, quantity) if 9014 in message else None,
        exclude_self=EXCLUDE_SELF in instructions,
    )


def check_unrouted(message: Fields, instructions: set[str]) -> None:
    """To ignore these would leave an order in the books that its owner meant for TQ-LENS."""
    whose = "An order without ExDestination (100) of TQL"
    read.forbid(message, whose, 9007, 9008, 9010, 9011, 9012, 9014)
    if EXCLUDE_SELF in instructions:
        raise read.unsupported(f"{whose} cannot have ExecInst (18) X")


def _method(text: str) -> Method:
    """The document types it as a price, so an engine may give it decimals."""
    whole, _, fraction = text.lstrip("0").partition(".")
    if whole not in _METHODS or fraction.strip("0"):
        raise read.unsupported("TQLExecMethod (9012) must be 100 or 200")
    return _METHODS[whole]
