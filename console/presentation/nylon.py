"""The NYLON view: when the next auction is, the orders that wait for it, and what would trade."""

from console.presentation import figures, resting
from console.presentation.figures import Shown
from console.presentation.instrument import half_tick_places, heading
from engine.messages.vocabulary import TimeInForce
from venue.queries.nylon import NylonView, Trial
from venue.queries.resting import Resting

_MATCHING = "Orders wait for the next scheduled auction, and trade at the primary midpoint."
_QUALIFYING = resting.flag("Qualifying", "All or nothing, and large enough to be matched first", "running")
_GFA = resting.flag("GFA", "Good for auction: what is left expires after the next auction")


def nylon(view: NylonView, now: int) -> Shown:
    places = half_tick_places(view.head)

    def particulars(each: Resting) -> Shown:
        order, fills = each.order, view.trial.fills if view.trial else {}
        return {
            **resting.limit(order, view.price, places),
            "minimum_note": "In one auction, over any number of fills" if each.minimum else "",
            "would": figures.count(fills.get(order.order_id, 0)),
            "flags": [
                *([_QUALIFYING] if order.order_id in view.qualifying else []),
                *([_GFA] if order.terms.time_in_force is TimeInForce.GFA else []),
            ],
        }

    return {
        **heading(view.head, figures.places_of(view.head.tick), _MATCHING),
        **resting.sides(view.interest, particulars),
        **next_auction(view.head.next_nylon, now),
        **_trial(view.trial, view.price, places),
        "price": figures.price(view.price, places),
        "midpoint_places": places,
        "qualifying_value": figures.money(view.qualifying_value),
    }


def next_auction(at: int | None, now: int) -> Shown:
    if at is None:
        return {"next_auction": "None today", "countdown": ""}
    return {"next_auction": figures.time_of_day(at), "countdown": f"in {figures.countdown(at - now)}"}


def _trial(trial: Trial | None, price: int | None, places: int) -> Shown:
    if trial is None:
        return {"would_trade": "Too deep to say", "qualifying": figures.NOTHING}
    fate = "would trade" if trial.qualifying_trade else "would be left out"
    return {
        "would_trade": f"{trial.volume:,} at {figures.price(price, places)}" if trial.volume else "Nothing",
        "qualifying": f"{trial.qualifying:,} {fate}" if trial.qualifying else "None",
    }
