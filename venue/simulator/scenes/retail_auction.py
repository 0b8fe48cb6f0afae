from engine.london import MILLISECOND, SECOND
from engine.messages.events import Indicative, RetailQuote, Trade
from venue.simulator.scenes.instrument import BID, CENT, OFFER
from venue.simulator.scenes.members import KITE_FOR_RETAIL, LARK, ROOK
from venue.simulator.scenes.orders import BUY, SELL, auction
from venue.simulator.scenes.script import Scene, Script
from venue.simulator.scenes.stage import Stage
from venue.simulator.scenes.telling import deal, euros, order_link, price, terms, trade_link

_KEENER = 3 * CENT


async def script(stage: Stage) -> Script:
    an_auction = await stage.read(lambda state: state.settings.auction_wait + state.settings.auction_random) / SECOND
    quoting = await stage.send(
        auction(KITE_FOR_RETAIL, BUY, 2_000, BID + _KEENER), auction(KITE_FOR_RETAIL, SELL, 2_000, OFFER - _KEENER)
    )
    quote = quoting.one(RetailQuote, "Kite's retail prices to be published", lambda each: each.offer is not None)
    stage.say(
        f"On its home exchange the share costs {price(OFFER)}. Here Kite offers it at {price(quote.offer)}, "
        "but to private investors only."
    )
    yield 5

    waiting = stage.from_now()
    (funds,) = await stage.place(auction(ROOK, BUY, 1_000, OFFER - _KEENER))
    yield an_auction
    waiting.none(Trade, "the fund not to get the retail price")
    stage.say(f"Rook, a fund, bids for {terms(funds)}. It is not retail, so nothing trades.", order_link(funds))
    yield 5

    buying = await stage.send(auction(LARK, BUY, 400, OFFER))
    yield an_auction
    start = buying.one(Indicative, "the retail order to start an auction")
    trade = buying.one(Trade, "the retail order to meet Kite", lambda each: each.sell.user == KITE_FOR_RETAIL)
    stage.say(
        f"Lark sends a private investor's order, which starts an auction of {(trade.at - start.at) // MILLISECOND} ms: "
        f"{deal(trade)}. The investor saves {euros((OFFER - trade.price) * trade.quantity)}.",
        trade_link(trade),
    )
    yield 6

    selling = await stage.send(auction(LARK, SELL, 300, BID))
    yield an_auction
    trade = selling.one(Trade, "the retail seller to meet the fund", lambda each: each.buy.user == ROOK)
    stage.say(
        f"A private investor can meet anyone. Another sells, and {deal(trade)}: "
        f"{euros((trade.price - BID) * trade.quantity)} more than the home exchange would pay.",
        trade_link(trade),
    )
    yield 4


SCENE = Scene(
    "retail-auction",
    "An auction with retail flow",
    "Private investors get a better price than on the share's home exchange.",
    "Watch the Retail Max offer beat the primary offer, and each auction appear at the bottom right.",
    "auction",
    script,
)
