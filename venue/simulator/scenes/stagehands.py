"""Before a scene, sets right whatever was done to the stage. After it, takes away what the scene left."""

from collections.abc import Iterator
from functools import partial

from engine import halts, london
from engine.listing import Listing
from engine.messages import commands
from engine.messages.commands import Command
from engine.messages.vocabulary import ORDER_BOOKS, Book, Phase, PrimaryPhase
from engine.state import Scope, State
from venue.simulator.scenes.instrument import BID, MARKET, OFFER, PRICE, PRIMARY, QUOTE, SYMBOL
from venue.simulator.scenes.members import CROW, FIRM_OF, FIRMS
from venue.simulator.scenes.script import Link, OffScript, Scene
from venue.simulator.scenes.stage import THE_TOUR, Stage, listing_in

_LONGEST_SCENE = london.MINUTE


async def set_stage(stage: Stage, scene: Scene) -> None:
    await stage.remote.arrival()
    await stage.remote.set_speed(1)
    await stage.read(_check_wider_halts)
    if not await _has_time(stage):
        stage.say(f"{SYMBOL} has no trading time left today, so the demo's clock moves on to the next open.")
        await stage.remote.jump_to_open()
        await stage.remote.arrival()
        if not await _has_time(stage):
            text = f"{SYMBOL} does not trade at the open. Give the calendar of {PRIMARY} the venue's ordinary hours."
            raise OffScript(text, Link("Calendars", "calendars"))
    await stage.send(*await stage.read(lambda state: list(_repairs(stage, state))))
    book = Book.AUCTION if scene.view == "auction" else Book.DARK
    if scene.view != "lit" and (stop := await stage.look(lambda listing: listing.stop(book))):
        raise OffScript(f"The {book} book is not matching ({stop.replace('_', ' ')}). Check the venue's settings.")


async def clear_stage(stage: Stage) -> None:
    """It goes by the engine's state, so it also clears up after a server that was killed in a scene."""
    await stage.send(*await stage.read(lambda state: list(_leftovers(stage, state))))
    await stage.at_the_desk(stage.approvals.withdraw_all)


async def _has_time(stage: Stage) -> bool:
    def has_time(listing: Listing) -> bool:
        now, hours = stage.now(), listing.session.hours
        if hours is None or listing.session.lit_phase is not Phase.OPEN:
            return False
        over = listing.primary.closing_price_in_doubt or any(halt.closed for halt in listing.halts.values())
        return not over and now + _LONGEST_SCENE < london.timestamp(london.local(now).date(), hours.lit_closes)

    return await stage.look(has_time)


def _is_the_stage(scope: Scope) -> bool:
    return scope[1] == SYMBOL or scope[2] == PRIMARY


def _check_wider_halts(state: State) -> None:
    """One that covers other instruments is not the tour's to lift. Halt and Close ends with the day."""
    for scope in halts.scopes_over(listing_in(state)):
        for halt in state.halts.get(scope, []):
            if not halt.closed and not _is_the_stage(scope):
                text = f"{halts.describe(scope)} is halted by {halt.by.who}. Resume it, then play the scene again."
                raise OffScript(text, Link("Halts", "halts"))


def _repairs(stage: Stage, state: State) -> Iterator[Command]:
    listing, by = listing_in(state), partial(stage.authority, "Setting the stage")
    if any(state.orders_in(listing, book) for book in ORDER_BOOKS):
        yield commands.MassCancelOnBehalf(by(), market=MARKET, symbol=SYMBOL)
    for market, symbol, primary, _ in filter(_is_the_stage, state.halts):
        yield commands.Resume(by(), market, symbol, primary=primary)
    for firm in FIRMS:
        if state.members[firm].suspended:
            yield commands.Suspend(by(), firm, suspended=False)
    for user, firm in FIRM_OF.items():
        if state.traders[user].suspended:
            yield commands.Suspend(by(), firm, user, suspended=False)
        if state.traders[user].reputation.excluded and user != CROW:  # Crow stays so until its own scene
            yield commands.Reinstate(by(), user)
    if listing.primary.awaits_closing_price or listing.primary.closing_price is not None:
        yield commands.WithdrawClose(by(), SYMBOL)
    if listing.primary.phase is PrimaryPhase.AUCTION:
        yield commands.PrimaryPhaseChange(SYMBOL, PrimaryPhase.CONTINUOUS)
    if any((each.static, each.dynamic) != (PRICE, PRICE) for each in (listing.references, listing.auction_references)):
        yield commands.OverrideReferences(by(), MARKET, SYMBOL, PRICE, PRICE)
    yield from (commands.FeedStatus(PRIMARY), QUOTE)


def _leftovers(stage: Stage, state: State) -> Iterator[Command]:
    listing, by = state.find_listing(MARKET, SYMBOL), partial(stage.authority, "Clearing the stage")
    # Orders first, so that nothing trades when the halt lifts or the feed comes back.
    with_orders = {order.firm for book in ORDER_BOOKS for order in state.orders_in(listing, book)} if listing else ()
    yield from (commands.MassCancelOnBehalf(by(), firm, symbol=SYMBOL) for firm in FIRMS if firm in with_orders)
    if any(halt.by.who == THE_TOUR for halt in state.halts.get((MARKET, SYMBOL, "", 0), [])):
        yield commands.Resume(by(), MARKET, SYMBOL)
    if PRIMARY in state.feeds and state.feeds[PRIMARY].flagged:
        yield commands.FeedStatus(PRIMARY)
    if listing is not None and (listing.primary.stale or (listing.primary.bid, listing.primary.offer) != (BID, OFFER)):
        yield QUOTE
