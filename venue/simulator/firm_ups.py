"""How each simulated block trader answers an order submission request (BD 5.3.6, 5.3.7)."""

from random import Random

from msgspec.structs import replace

from engine.london import SECOND
from engine.messages.commands import NewOrder, NonLitTerms
from engine.messages.events import SubmissionRequest
from engine.messages.vocabulary import ExecInstruction, OrderKind, Peg, TimeInForce
from venue.simulator.block_contras import is_contra
from venue.simulator.cast import Cast
from venue.simulator.visit import new_id, shares

_FULL, _PARTIAL, _LATE, _MISSING = _ANSWERS = range(4)

# The odds of each answer.
_RELIABLE = (94, 6, 0, 0)
_PATCHY = (50, 34, 9, 7)
# The unreliable trader's depend on its score: the lower it gets, the less it tries.
_UNRELIABLE = ((100, (0, 1, 0, 0)), (40, (0, 25, 35, 40)), (0, (0, 0, 50, 50)))

_PERSON_STANDS_FOR = 25 * SECOND  # a CBI's qualifying order must last 22 s from the request


def answer(request: SubmissionRequest, cast: Cast, least_value: int, random: Random) -> tuple[float, NewOrder] | None:
    """The firm-up, if any, and how many seconds it takes. The dark book takes no order below `least_value`."""
    indication = request.order.terms
    terms = NonLitTerms(OrderKind.BDN, Peg.MID, ExecInstruction.UNCROSS_ONLY, link=request.order.order_id)
    order = replace(indication, client_order_id=new_id(random), non_lit=terms)
    if indication.user == cast.buy_side:
        return random.uniform(3, 9), replace(order, expire_at=request.at + _PERSON_STANDS_FOR)

    (choice,) = random.choices(_ANSWERS, _odds(request, cast))
    order = replace(order, time_in_force=TimeInForce.GFA, expire_at=None)
    if choice == _PARTIAL and not is_contra(indication):
        part = max(int(order.quantity * random.uniform(0.45, 0.8)), shares(least_value * 1.02, request.price) + 1)
        order = replace(order, quantity=min(part, order.quantity))
    return None if choice == _MISSING else (random.uniform(0.51, 0.6) if choice == _LATE else 0, order)


def _odds(request: SubmissionRequest, cast: Cast) -> tuple[int, ...]:
    user = request.order.terms.user
    if user == cast.unreliable:
        return next(odds for from_score, odds in _UNRELIABLE if (request.score or 0) >= from_score)
    return _PATCHY if user == cast.patchy else _RELIABLE
