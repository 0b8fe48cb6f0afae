from engine.messages.codes import Code
from engine.messages.commands import CancelOrder, Halt, Resume
from engine.messages.events import Cancelled, HaltChanged, Rejected, Trade
from venue.simulator.scenes.instrument import MARKET, OFFER, SYMBOL
from venue.simulator.scenes.members import JAY, KITE
from venue.simulator.scenes.orders import BUY, bids, lit, new_id, offers
from venue.simulator.scenes.script import Scene, Script
from venue.simulator.scenes.stage import Stage
from venue.simulator.scenes.telling import audit_link, clock, deal, order_link, quoted, terms, trade_link


async def script(stage: Stage) -> Script:
    best_bid, *_ = await stage.place(*bids(), *offers())
    trade = (await stage.send(lit(JAY, BUY, 200, OFFER))).one(Trade, "a trade before the halt")
    stage.say(f"Trading is normal: {deal(trade)}.", trade_link(trade))
    yield 4

    halting = await stage.send(Halt(stage.authority("News is pending"), MARKET, SYMBOL))
    halt = halting.one(HaltChanged, f"{SYMBOL} to be halted")
    stage.say(f"The company has news pending, so the venue halts {SYMBOL} at {clock(halt.at)}.", audit_link(halt.by))
    yield 4

    attempt = await stage.send(lit(JAY, BUY, 200, OFFER))
    rejected = attempt.one(Rejected, "the halt to reject the order", lambda each: each.code is Code.HALTED)
    stage.say(f"Jay tries to buy and is refused: {quoted(rejected)}", order_link(rejected, "The rejected order"))
    yield 5

    cancelling = await stage.send(CancelOrder(KITE, new_id(), order_id=best_bid.order.order_id))
    cancelled = cancelling.one(Cancelled, "Kite's bid to be cancelled")
    stage.say(f"Nobody is trapped: Kite withdraws its bid for {terms(cancelled)}.", order_link(cancelled))
    yield 4

    resuming = await stage.send(Resume(stage.authority("The news is out"), MARKET, SYMBOL), lit(JAY, BUY, 200, OFFER))
    resumed = resuming.one(HaltChanged, f"{SYMBOL} to resume")
    trade = resuming.one(Trade, "a trade after the halt")
    stage.say(
        f"The news is out and trading resumes at {clock(resumed.at)}. "
        f"The other orders kept their places: {deal(trade)}.",
        audit_link(resumed.by),
        trade_link(trade),
    )
    yield 4


SCENE = Scene(
    "halt",
    "A halt and resumption",
    "The venue can stop trading in a share at once, and start it again in good order.",
    "Watch the page turn amber and the top bar count the halt, while the waiting orders stay.",
    "lit",
    script,
)
