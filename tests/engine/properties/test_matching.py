"""The dark book, the auctions and Block Discovery against their models, event by event."""

from collections import Counter

from engine.core import Engine
from tests.engine.properties.agreement import Agreement
from tests.engine.properties.flows.puzzles import Puzzles
from tests.engine.properties.flows.venue import Flow
from tests.engine.properties.play import naming, play, run_until_reached


def outcomes_of(flow, length):
    """How often each outcome came about. Any difference between the engine and the models fails."""
    reached = Counter()
    agreement = Agreement(reached)
    for step in play(Engine(), flow, length):
        with naming(flow, step):
            agreement.check(step)
        books = agreement.venue.books.items()
        reached.update(f"a deep {kind} book" for (_, kind), book in books if len(book.orders) >= 50)
    return reached


def test_the_engine_agrees_with_the_models_over_whole_days():
    outcomes = {
        *("a deep dark book", "a deep auction book", "a trade at the closing price", "a sweep trades in the lit book"),
        *("a call is interrupted", "an auction is interrupted", "an auction ends with nothing to trade"),
        *("a deferred cancellation takes effect", "a quote starts an auction", "a score excludes a user"),
        *(f"a {kind} scores {score}" for kind in ("bi", "cbi") for score in (None, 0, 100)),
        *(f"an auction trade of an order pegged to {peg}" for peg in (None, "bid", "mid", "offer")),
        *(f"{instruction} in a sweep" for instruction in ("cancel_incoming", "cancel_resting")),
        *("a FOK order trades with its own group", "a score is voided", "a CBI is excluded"),
    }
    run_until_reached(lambda seed: outcomes_of(Flow(seed), 450), 16, outcomes)


def test_the_engine_agrees_with_the_models_on_awkward_books():
    outcomes = {
        *(f"a dark trade {when}" for when in ("on arrival", "on amendment", "on a price change", "in a sweep")),
        *(f"a dark trade in a {kind} uncross" for kind in ("timed", "called")),
        *("a dark trade after a lowered minimum", "a dark trade once an uncross has released an order"),
        *("the search returns to an earlier buyer", "an incoming order returns to one that it passed over"),
        *("member priority jumps the dark queue", "a FOK order could trade only in part"),
        *(f"{instruction} on arrival" for instruction in ("cancel_incoming", "cancel_resting")),
        *(f"an auction trade in the {phase} phase" for phase in ("group", "member", "time")),
        *(f"an auction trade in a repeat of the {phase} phase" for phase in ("group", "member", "time")),
        # In these two, the engine must fall back on trying the prices one by one.
        *("an auction trades less than the sums promise", "the auction price is not where the sums peak"),
        *("the lower of two equally good prices wins", "an auction leaves enough for another"),
        *("a retail liquidity provider trades", "both stages match at once", "a BI meets only a CBI"),
        *("BDNs alone call the market", "a bi scores in part", "a cancelled firm-up is replaced"),
        *("a trade of a firm-up", "a spent minimum stays spent", "an uncross leaves work for another"),
        *("the auction price is a peg's, and nobody's limit", "a dark trade after a sweep has lowered a minimum"),
    }
    run_until_reached(lambda seed: outcomes_of(Puzzles(seed), 400), 35, outcomes)
