from engine.messages.commands import FeedStatus, PrimaryQuote
from engine.messages.events import FeedChanged, Trade
from venue.alerts.models import Kind
from venue.simulator.scenes.instrument import BID, CENT, OFFER, PRIMARY, SYMBOL
from venue.simulator.scenes.members import OWL, ROOK
from venue.simulator.scenes.orders import BUY, SELL, dark
from venue.simulator.scenes.script import Scene, Script
from venue.simulator.scenes.stage import Stage
from venue.simulator.scenes.telling import clock, deal, euros, terms, trade_link

_MOVE = 20 * CENT


async def script(stage: Stage) -> Script:
    before = (await stage.send(dark(OWL, BUY, 1_000), dark(ROOK, SELL, 1_000))).one(Trade, "a trade at the midpoint")
    stage.say(
        f"The dark book takes its price from the share's home exchange, halfway between bid and offer: {deal(before)}.",
        trade_link(before),
    )
    yield 6

    failure = (await stage.send(FeedStatus(PRIMARY, stale=True))).one(FeedChanged, "the feed to go stale")
    stage.say(
        f"At {clock(failure.at)} the feed of those prices fails. The venue stops dark matching by itself.",
        *await stage.alert(Kind.STALE_FEED, PRIMARY),
    )
    yield 5

    waiting = stage.from_now()
    buy, _ = await stage.place(dark(OWL, BUY, 3_000), dark(ROOK, SELL, 3_000))
    waiting.none(Trade, "nothing to trade on a stale price")
    stage.say(f"Owl and Rook each send an order for {terms(buy)}. They would match, but both wait.")
    yield 5

    recovery = await stage.send(FeedStatus(PRIMARY), PrimaryQuote(SYMBOL, BID + _MOVE, OFFER + _MOVE))
    after = recovery.one(Trade, "the waiting orders to trade when the feed is back")
    stage.say(
        f"The feed is back, and the price has risen meanwhile: {deal(after)}. "
        f"The stale price would have cost Rook {euros((after.price - before.price) * after.quantity)}.",
        trade_link(after),
    )
    yield 5


SCENE = Scene(
    "stale-feed",
    "A stale feed",
    "When prices from the home exchange stop arriving, nobody trades on an old one.",
    "Watch the price in use go blank, and two orders that would match wait side by side.",
    "dark",
    script,
)
