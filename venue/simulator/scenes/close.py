from engine import london
from engine.london import SECOND
from engine.messages.commands import ClosingPrice, PrimaryPhaseChange
from engine.messages.events import Expired, Trade
from engine.messages.vocabulary import ExpiryCause, PriceBasis, PrimaryPhase
from venue.simulator.days import closing_auction
from venue.simulator.scenes.instrument import CENT, PRICE, SYMBOL
from venue.simulator.scenes.members import OWL, ROOK
from venue.simulator.scenes.orders import BUY, SELL, bids, dark, offers
from venue.simulator.scenes.script import Scene, Script
from venue.simulator.scenes.stage import Stage
from venue.simulator.scenes.telling import clock, deal, order_link, terms, trade_link

_LAST_SECONDS = 6


async def script(stage: Stage) -> Script:
    day, hours = london.local(stage.now()).date(), await stage.look(lambda listing: listing.session.hours)
    assert hours is not None  # the stagehands have seen to that
    called, priced = closing_auction(day, hours)
    stage.say("The whole demo jumps to the last seconds of the trading day.")
    await stage.jump_to(called - _LAST_SECONDS * SECOND)

    closing = stage.from_now()
    wish, *_ = await stage.place(dark(OWL, BUY, 8_000), *bids(), *offers())
    stage.say(f"Owl, whose fund is valued at the closing price, still wants {terms(wish)}.", order_link(wish))
    yield (called - stage.now()) / SECOND

    await stage.send(PrimaryPhaseChange(SYMBOL, PrimaryPhase.CLOSING_AUCTION))
    yield 1
    expired = closing.one(Expired, "the lit orders to expire", lambda each: each.cause is ExpiryCause.CLOSE)
    stage.say(
        f"At {clock(expired.at)} the lit book closes and its {len(closing.all(Expired))} orders expire. "
        "The home exchange holds an auction to set the day's closing price."
    )
    yield 5

    (sale,) = await stage.place(dark(ROOK, SELL, 8_000))
    closing.none(Trade, "nothing to trade before there is a closing price")
    stage.say(f"Rook offers {terms(sale)}. Both orders wait for that price, and the demo skips the minutes between.")
    yield 4

    await stage.jump_to(priced)
    at_last = await stage.send(ClosingPrice(SYMBOL, PRICE + 12 * CENT))
    trade = at_last.one(Trade, "a trade at the closing price", lambda each: each.basis is PriceBasis.CLOSING_PRICE)
    stage.say(
        f"At {clock(trade.at)} the closing price arrives, and {deal(trade)}. This is Trade At Last: "
        f"members can go on trading at exactly that price until {hours.dark_closes:%H:%M}.",
        trade_link(trade),
    )
    yield 4


SCENE = Scene(
    "close",
    "The close and Trade At Last",
    "After the market closes, funds can still trade at the official closing price.",
    "Watch the clock reach 16:30, the books close, and the dark book reopen at the closing price.",
    "dark",
    script,
)
