from engine.messages.events import Expired, Trade
from engine.messages.vocabulary import ExpiryCause
from venue.simulator.scenes.instrument import CENT, OFFER
from venue.simulator.scenes.members import JAY_ALGO_1, JAY_ALGO_2, KITE
from venue.simulator.scenes.orders import BUY, SELL, bids, lit, offers
from venue.simulator.scenes.script import Scene, Script
from venue.simulator.scenes.stage import Stage
from venue.simulator.scenes.telling import deal, order_link, terms, trade_link


async def script(stage: Stage) -> Script:
    await stage.place(*bids(), *offers())
    stage.say(
        "A firm that trades with itself makes a share look busier than it is. Jay runs two algorithms, "
        "and has told the venue that they must never meet."
    )
    yield 6

    (resting,) = await stage.place(lit(JAY_ALGO_1, SELL, 300, OFFER - 3 * CENT))
    stage.say(f"Jay's first algorithm offers {terms(resting)}, the cheapest on offer.", order_link(resting))
    yield 5

    buying = await stage.send(lit(JAY_ALGO_2, BUY, 300, OFFER))
    expired = buying.one(Expired, "Jay's own offer to be removed", lambda it: it.cause is ExpiryCause.SELF_EXECUTION)
    trade = buying.one(Trade, "Jay to buy from Kite instead", lambda each: each.sell.user == KITE)
    stage.say(
        f"Its second algorithm, knowing nothing of that, buys. The engine removes Jay's own offer of {terms(expired)} "
        f"and goes on to the next seller: {deal(trade)}.",
        order_link(expired, "The removed offer"),
        trade_link(trade),
    )
    yield 6


SCENE = Scene(
    "self-execution",
    "Self-execution prevented",
    "A firm can make sure that it never trades with itself by accident.",
    "Watch Jay's offer appear as the best price, then vanish without a trade.",
    "lit",
    script,
)
