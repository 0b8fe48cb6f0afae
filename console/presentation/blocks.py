"""The blocks view: indications, their owners' standing, and pre-arranged trades."""

from console.presentation import figures, resting, stops
from console.presentation.block_stories import timeline
from console.presentation.figures import Shown
from console.presentation.instrument import half_tick_places, heading
from engine.messages.events import OrderState
from engine.messages.vocabulary import Book, OrderKind
from engine.unlit_order import AVOIDS_CBIS, NO_TERMS
from venue.queries.blocks import BlocksView, OwnerStanding
from venue.queries.resting import Resting

_MATCHING = "Block Discovery is looking for matches at the dark book's price."


def blocks(view: BlocksView) -> Shown:
    places, called_at = half_tick_places(view.head), view.called_at

    def particulars(each: Resting) -> Shown:
        order, kind = each.order, (each.order.terms.non_lit or NO_TERMS).kind
        valued_at = order.terms.price if view.price is None or resting.beyond_limit(order, view.price) else view.price
        return {
            **resting.limit(order, view.price, places),
            "kind": kind.upper(),
            "value": figures.short_money(order.leaves * (valued_at or 0)),
            **_owner(view.owners[order.terms.user], kind),
            "flags": _flags(view, each, kind),
        }

    unlisted = view.committed_count - len(view.committed)
    return {
        **heading(view.head, figures.places_of(view.head.tick), _MATCHING),
        **resting.sides(view.interest, particulars),
        "price": figures.price(view.price, places),
        "min_indication_value": figures.price(view.min_indication_value),
        "call": "None" if called_at is None else f"Called at {figures.clock(called_at)}",
        "call_state": "none" if called_at is None else "running",
        "requests": figures.count(view.request_count),
        "timelines": [timeline(story, places) for story in view.stories],
        "committed": [_committed(side, places) for side in view.committed],
        "committed_note": " ".join(
            filter(None, [f"{unlisted:,} more wait." if unlisted else "", stops.explain(view.head, Book.LIT)])
        ),
    }


def _owner(owner: OwnerStanding, kind: OrderKind) -> Shown:
    """A BI's owner is judged by the composite score, and a CBI's by the tier."""
    note = f"Composite score {owner.composite}, threshold {owner.threshold}, CBI tier {owner.tier}"
    return {"owner": f"Tier {owner.tier}" if kind is OrderKind.CBI else f"Score {owner.composite}", "owner_note": note}


def _flags(view: BlocksView, each: Resting, kind: OrderKind) -> list[Shown]:
    order = each.order
    flags = resting.duration_flags(order)
    if kind is OrderKind.BDN:
        if view.price is not None and order.leaves * view.price < view.min_indication_value:
            flags.append(
                resting.flag("Too small", "What is left is below the least that a BDN must be worth", "stopped")
            )
    elif view.owners[order.terms.user].excluded:
        flags.append(resting.flag("Excluded", "It matches nothing until its owner is reinstated", "error"))
    elif each.excluded:
        flags.append(resting.flag("Excluded", "Market operations keep this CBI from matching", "error"))
    if kind is OrderKind.BI and order.terms.passive == AVOIDS_CBIS:
        flags.append(resting.flag("No CBIs", "Its owner has opted out of meeting client block indications"))
    return flags


def _committed(side: OrderState, places: int) -> Shown:
    terms, extra = side.terms, side.terms.non_lit or NO_TERMS
    return {
        "time": figures.clock(side.entered_at),
        "firm": side.firm,
        "side": terms.side.value,
        "quantity": terms.quantity,
        "price": figures.price(terms.price, places),
        "counterparty": extra.counterparty,
        "cross_id": extra.cross_id,
    }
