"""Brokers who leave orders with TQ-LENS. Each is good till a time, so none lingers."""

from collections.abc import Iterator

from msgspec.structs import replace

from engine.london import SECOND
from engine.messages.commands import NewOrder
from engine.messages.fix44_terms import Fix44Terms, Method, Route, Strategy
from engine.messages.vocabulary import Book, TimeInForce
from engine.state import State
from venue.simulator.visit import BY_ALGORITHM, Visit

MOST_PARENTS = 4  # in the whole venue


def route_an_order(state: State, visit: Visit) -> Iterator[NewOrder]:
    """For an instrument with the reference price waiver."""
    random, lens = visit.random, state.lens
    own = [parent for parent in lens.parents.values() if parent.trader.id in visit.cast.on_fix44]
    if not lens.connected or len(own) >= MOST_PARENTS:
        return
    user, side, quantity = random.choice(visit.cast.on_fix44), visit.any_side(), visit.usual_size(3) + 3
    route = _route(state, visit, visit.cast.firms[user])
    yield NewOrder(
        user=user,
        client_order_id=visit.new_id(),
        symbol=visit.listing.symbol,
        side=side,
        quantity=quantity,
        price=visit.limit(side, random.randint(4, 10)) if random.random() < 0.5 else None,
        time_in_force=TimeInForce.GTT,
        book=Book.LENS,
        expire_at=visit.now + random.randint(30, 50) * SECOND,
        booking=BY_ALGORITHM,
        fix44=Fix44Terms(route=replace(route, most_per_provider=quantity // 3) if random.random() < 0.3 else route),
    )


def _route(state: State, visit: Visit, firm: str) -> Route:
    random, lens = visit.random, state.lens
    names = [each.name for each in lens.strategies.values() if each.enabled and (firm in each.firms or not each.firms)]
    groups = sorted({group for provider in lens.providers.values() for group in provider.groups})
    strategy = random.choice([each for each in Strategy if names or each is not Strategy.NAMED])
    named = strategy is Strategy.NAMED
    return Route(
        strategy,
        Method.BLOCK if random.random() < 0.25 else Method.FLOW,
        leaves_at=visit.now + random.randint(5, 15) * SECOND if strategy is Strategy.POST_THEN_SEEK else None,
        name=random.choice(names) if named else "",
        group=random.choice(groups) if groups and not named and random.random() < 0.25 else None,
        exclude_self=random.random() < 0.3,
    )
