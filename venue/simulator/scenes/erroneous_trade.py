from engine.messages.events import Trade, TradeCancelled
from engine.prices import ONE
from venue.alerts.models import Kind
from venue.simulator.scenes.instrument import MARKET, OFFER, PRICE, SYMBOL
from venue.simulator.scenes.members import JAY, KITE
from venue.simulator.scenes.orders import BUY, SELL, bids, lit
from venue.simulator.scenes.script import Link, Scene, Script
from venue.simulator.scenes.stage import Stage
from venue.simulator.scenes.telling import audit_link, deal, euros, price, terms, trade_link


async def script(stage: Stage) -> Script:
    await stage.at_the_desk(stage.approvals.check_in_force)
    near, far, *_ = await stage.place(lit(KITE, SELL, 500, OFFER), lit(KITE, SELL, 5_000, PRICE + 2 * ONE), *bids())
    stage.say(f"Few shares are for sale: {terms(near)}, and then nothing until {price(far.order.terms.price)}.")
    yield 4

    sweep = await stage.send(lit(JAY, BUY, 5_000, None))
    trade = sweep.one(Trade, "a trade far from the market", lambda each: each.sell.order_id == far.order.order_id)
    stage.say(
        f"Jay means to buy 500 at any price, and types 5,000. The cheap shares run out, and {deal(trade)}: "
        f"{euros((trade.price - OFFER) * trade.quantity)} more than on the share's home exchange.",
        trade_link(trade),
        *await stage.alert(Kind.FAR_TRADE, f"{SYMBOL} {MARKET}"),
    )
    yield 7

    since_asking = stage.from_now()
    number = await stage.at_the_desk(lambda: stage.approvals.ask_to_cancel(trade.trade_id, stage.who))
    since_asking.none(TradeCancelled, "the trade to stand until a second person approves")
    stage.say(
        f"You, as {stage.who}, ask to cancel that trade. "
        f"One person is not enough: it stands while request {number} waits.",
        Link("Approvals", "approvals"),
    )
    yield 7

    approver = await stage.at_the_desk(lambda: stage.approvals.approve(number))
    cancelled = since_asking.one(TradeCancelled, "the trade to be cancelled")
    last = await stage.look(lambda listing: listing.references.dynamic)
    stage.say(
        f"A second person, {approver}, approves. The trade is cancelled, the last price goes back to {price(last)}, "
        "and both names are on record.",
        trade_link(cancelled.trade),
        audit_link(cancelled.by),
    )
    yield 4


SCENE = Scene(
    "erroneous-trade",
    "An erroneous trade cancelled by two people",
    "A clearly wrong trade can be undone, but never on one person's word.",
    "Watch the last price jump, an approval wait in the top bar, and the trade struck out on the tape.",
    "lit",
    script,
)
