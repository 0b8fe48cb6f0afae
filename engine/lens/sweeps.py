"""A sweep offers providers what a parent has left and has not already got out."""

from engine.lens.parent import Parent
from engine.messages.definitions import Provider
from engine.messages.earlier_events import Child, ChildChanged
from engine.messages.fix44_terms import Method
from engine.messages.vocabulary import TimerKind
from engine.state import State


def fee_percent(state: State, parent: Parent) -> int:
    return state.settings.lens_flow_fee if parent.route().method is Method.FLOW else state.settings.lens_block_fee


def plan_sweep(state: State, parent: Parent, at: int) -> None:
    parent.sweep_at = at
    state.timers.set(at, TimerKind.LENS_SWEEP, parent.trader.id, parent.id)


def sweep(state: State, parent: Parent) -> None:
    if parent.posted:
        state.unbook(parent)
        parent.posted = False
    if parent.is_ending():
        return
    plan_sweep(state, parent, state.ledger.now + state.settings.lens_sweep_interval)
    limit = _child_limit(parent)
    if limit is None or parent.amendment is not None:
        return
    providers = _open_providers(state, parent)
    sizes = _shares(parent, len(providers), _most_per_provider(state, parent))
    # Each sweep starts one further on, so that an order too small to share still visits them all.
    for place, size in enumerate(sizes):
        _send(state, parent, providers[(parent.sweeps + place) % len(providers)], size, limit)
    parent.sweeps += 1 if sizes else 0


def _child_limit(parent: Parent) -> int | None:
    """The far side of the primary's spread, or the parent's limit. None unless the dark book could trade it."""
    primary, price = parent.listing.primary, parent.listing.dark_price()
    if price is None or not parent.admits(price):
        return None
    far = ((primary.offer if parent.buys else primary.bid) if primary.closing_price is None else None) or price
    return far if parent.admits(far) else parent.price


def _open_providers(state: State, parent: Parent) -> list[Provider]:
    """One with any child in doubt gets no more, or a silent provider would tie up every parent in turn."""
    lens, route = state.lens, parent.route()
    named = lens.strategies.get(route.name)
    ready = [name for name in sorted(lens.connected) if name not in parent.busy and not lens.doubts.get(name)]
    return [
        each
        for each in [lens.providers[name] for name in ready]
        if each.enabled
        and route.method in each.methods
        and (route.group is None or route.group in each.groups)
        and (named is None or not named.providers or each.id in named.providers)
        and not (route.exclude_self and each.firm == parent.firm)
    ]


def _most_per_provider(state: State, parent: Parent) -> int:
    route = parent.route()
    named = state.lens.strategies.get(route.name)
    caps = [route.most_per_provider, None if named is None else named.most_per_provider]
    return min([parent.leaves, *[cap for cap in caps if cap is not None]])


def _shares(parent: Parent, providers: int, most: int) -> list[int]:
    free, least = parent.leaves - parent.reserved, max(parent.minimum, 1)
    count = min(providers, free // least) if most >= least else 0
    if parent.route().method is Method.BLOCK:
        count = min(count, 1)
    return [min(free // count + (1 if place < free % count else 0), most) for place in range(count)]


def _send(state: State, parent: Parent, provider: Provider, size: int, limit: int) -> None:
    ledger, listing = state.ledger, parent.listing
    child = Child(
        child_id=ledger.next_order_id(),
        parent_id=parent.id,
        provider=provider.id,
        firm=parent.firm,
        user=parent.trader.id,
        market=listing.market,
        symbol=listing.symbol,
        side=parent.terms.side,
        quantity=size,
        price=limit,
        minimum=parent.minimum,
        method=parent.route().method,
        sent_at=ledger.now,
    )
    state.lens.keep(child, parent)
    ledger.events.append(ChildChanged(ledger.now, child, True))
    state.timers.set(ledger.now + state.settings.lens_answer_within, TimerKind.CHILD_OVERDUE, "", child.child_id)
