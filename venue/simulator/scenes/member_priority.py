from engine.messages.events import Trade
from venue.simulator.scenes.members import JAY, JAY_2, ROOK, set_dark_priority
from venue.simulator.scenes.orders import BUY, SELL, dark
from venue.simulator.scenes.script import Scene, Script
from venue.simulator.scenes.stage import Stage
from venue.simulator.scenes.telling import deal, price, terms, trade_link


async def script(stage: Stage) -> Script:
    rooks, jays = await stage.place(dark(ROOK, SELL, 5_000), dark(JAY_2, SELL, 2_000))
    stage.say(
        "This is the dark book, which only the venue's staff can see. Larger orders go first. "
        f"Rook is selling {terms(rooks)}, and a client of the broker Jay is selling {terms(jays)}."
    )
    yield 7

    without = await stage.send(dark(JAY, BUY, 1_000))
    trade = without.one(Trade, "Jay to buy from the larger seller", lambda each: each.sell.user == ROOK)
    stage.say(f"Without member priority, a buyer at Jay meets the larger order: {deal(trade)}.", trade_link(trade))
    yield 5

    change = await stage.configure(lambda actor: set_dark_priority(actor, JAY))
    stage.say("Jay turns on member priority, which its administrator can do in the portal.", change)
    yield 4

    with_it = await stage.send(dark(JAY, BUY, 1_000))
    trade = with_it.one(Trade, "Jay to buy from its own client", lambda each: each.sell.user == JAY_2)
    stage.say(
        f"The same order now meets Jay's own client first: {trade.quantity:,} shares at {price(trade.price)}. "
        "Jay has served two clients with one trade, still at the midpoint.",
        trade_link(trade),
    )
    yield 5


SCENE = Scene(
    "member-priority",
    "Member priority, without and with",
    "A broker can choose to match its own clients with each other first.",
    "Watch which of the two sell orders shrinks: first Rook's, then Jay's own.",
    "dark",
    script,
)
