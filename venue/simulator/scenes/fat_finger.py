from engine.messages.codes import Code
from engine.messages.events import Rejected, Trade
from venue.simulator.scenes.instrument import OFFER
from venue.simulator.scenes.members import JAY
from venue.simulator.scenes.orders import BUY, bids, lit, offers
from venue.simulator.scenes.script import Scene, Script
from venue.simulator.scenes.stage import Stage
from venue.simulator.scenes.telling import deal, order_link, price, quoted, terms, trade_link


async def script(stage: Stage) -> Script:
    await stage.place(*bids(), *offers())
    stage.say(
        "This is the lit book, which everyone can see. Kite, a market maker, offers to buy (blue) and sell (red)."
    )
    yield 5

    floor, ceiling = await stage.look(lambda listing: (listing.references.floor, listing.references.ceiling))
    stage.say(f"The collar is a safety band around the going price: from {price(floor)} to {price(ceiling)} just now.")
    yield 5

    slip = await stage.send(lit(JAY, BUY, 400, OFFER * 10))
    rejected = slip.one(Rejected, "the collar to reject the order", lambda each: each.code is Code.OUTSIDE_COLLAR)
    slip.none(Trade, "nothing to trade")
    stage.say(
        f"A trader at Jay slips a decimal point and bids for {terms(rejected)}. The engine rejects it: "
        f"{quoted(rejected)} The book has not moved.",
        order_link(rejected, "The rejected order"),
    )
    yield 7

    trade = (await stage.send(lit(JAY, BUY, 400, OFFER))).one(Trade, "the corrected order to trade")
    stage.say(f"The trader corrects the price, and {deal(trade)}.", trade_link(trade))
    yield 4


SCENE = Scene(
    "fat-finger",
    "A fat finger stopped by the collar",
    "A mistyped price is refused before it can move the market.",
    "Watch the collar above the order book, and see that the wrong order never reaches the book.",
    "lit",
    script,
)
