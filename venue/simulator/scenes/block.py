from engine.london import MILLISECOND, SECOND
from engine.messages.events import CallMarket, SubmissionRequest, Trade
from venue.simulator.scenes.instrument import OFFER
from venue.simulator.scenes.members import OWL, ROOK
from venue.simulator.scenes.orders import BUY, SELL, firm_up, indication
from venue.simulator.scenes.script import Scene, Script
from venue.simulator.scenes.stage import Stage
from venue.simulator.scenes.telling import deal, euros, order_link, terms, trade_link


async def script(stage: Stage) -> Script:
    settings = await stage.read(lambda state: state.settings)
    (wish,) = await stage.place(indication(OWL, BUY, 40_000))
    stage.say(
        f"Owl, a pension fund, wants {terms(wish)}. Showing that would push the price up, so it sends an indication: "
        "a private “I might”, which no other member can see.",
        order_link(wish, "The indication"),
    )
    yield 8

    match = await stage.send(indication(ROOK, SELL, 40_000))
    call = match.one(CallMarket, "the two indications to match")
    answers = await stage.place(*map(firm_up, match.all(SubmissionRequest)))
    took = (max(answer.at for answer in answers) - call.at) // MILLISECOND
    stage.say(
        "Rook indicates that it might sell as many. The venue asks each to commit, and tells neither about the other. "
        f"They have {settings.call_wait // MILLISECOND:,} ms, and their computers send firm orders in {took:,} ms.",
        *(order_link(answer, f"The firm {answer.order.terms.side} order") for answer in answers),
    )
    yield max(7, (settings.call_wait + settings.call_random) / SECOND)

    trade = match.one(Trade, "the block to trade in the uncross")
    stage.say(
        f"The uncross came at a random moment, {(trade.at - call.at) // MILLISECOND:,} ms after the match: "
        f"{deal(trade)}. That is {euros(trade.price * trade.quantity)} in one trade, "
        f"and {euros((OFFER - trade.price) * trade.quantity)} less than at the home exchange's best offer.",
        trade_link(trade),
    )
    yield 5


SCENE = Scene(
    "block",
    "A block from indication to uncross",
    "Two large investors find each other and trade without tipping off the market.",
    "Watch the indication wait, then the timeline: request, firm orders and uncross within a second.",
    "blocks",
    script,
)
