"""Applies a change of configuration. Orders, quotes, trades and scores stay as they are."""

from engine.controls.risk import revalue
from engine.day import plan_session
from engine.definition_checks import first_problem
from engine.earlier import follow_switches
from engine.feed import follow_settings
from engine.halts import apply_halts, follow_file_status
from engine.listing import Listing
from engine.members import Member, Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import Configure
from engine.messages.definitions import (
    Calendar,
    Definition,
    Firm,
    Instrument,
    NamedStrategy,
    Node,
    Provider,
    TickTable,
    User,
)
from engine.messages.events import Configured, Repeated
from engine.messages.settings import Settings
from engine.messages.vocabulary import ORDER_BOOKS, Book, ExpiryCause
from engine.primary import Feed
from engine.removal import expire_all, orders_of, review_auctions
from engine.routing.dark_cycle import enforce_threshold, look_again
from engine.routing.market import follow_prices
from engine.session import Session
from engine.state import State
from engine.ticks import Ticks
from engine.unlit_order import UnlitOrder


def configure(state: State, command: Configure) -> None:
    ledger = state.ledger
    if command.serial <= state.config_serial:
        ledger.events.append(Repeated(ledger.now))
        return
    state.config_serial = command.serial  # even if refused, so that the changes behind it can follow
    problem = first_problem(state, command.definitions)
    if problem is not None:
        ledger.refused(Refusal(Code.INVALID_VALUE, problem))
        return
    settings = state.settings
    for definition in command.definitions:
        define(state, definition)
    state.forget_access()
    if any(isinstance(definition, Settings | Calendar) for definition in command.definitions):
        follow_switches(state, settings)
    if any(isinstance(definition, Settings | TickTable) for definition in command.definitions):
        for listing in state.listings:
            listing.define(listing.instrument, state.ticks[listing.instrument.tick_table], state.settings)
            follow_prices(state, listing)
            _rematch(state, listing)
        follow_settings(state)
    ledger.events.append(Configured(ledger.now, command.serial))


def define(state: State, definition: Definition) -> None:
    if isinstance(definition, Settings):
        state.settings = definition
        state.peaks.random_percent = definition.random_peak_percent
    elif isinstance(definition, TickTable):
        state.ticks[definition.name] = Ticks(definition)
    elif isinstance(definition, Instrument):
        _define_instrument(state, definition)
    elif isinstance(definition, Calendar):
        _define_calendar(state, definition)
    elif isinstance(definition, Firm):
        _define_firm(state, definition)
    elif isinstance(definition, Node):
        state.members[definition.firm].nodes[definition.id] = definition
    elif isinstance(definition, Provider):
        state.lens.providers[definition.id] = definition
    elif isinstance(definition, NamedStrategy):
        state.lens.strategies[definition.name] = definition
    else:
        _define_user(state, definition)


def _define_instrument(state: State, new: Instrument) -> None:
    listing = state.markets[new.market].get(new.symbol)
    old = None if listing is None else listing.instrument
    if listing is None:
        listing = state.add_listing(new)
    state.redefine_listing(listing, new)
    if new.primary not in state.feeds:
        state.feeds[new.primary] = Feed(new.primary)
    listing.primary.stale |= state.feeds[new.primary].stale()
    # A price or status that has not changed must not undo what has happened to it since.
    adjusted = old is not None and new.adjustments != old.adjustments
    if adjusted:
        orders = [order for book in ORDER_BOOKS for order in state.orders_in(listing, book)]
        expire_all(state, orders, ExpiryCause.CORPORATE_ACTION)
    if adjusted or (old is not None and new.reference_price != old.reference_price):
        listing.set_price(new.reference_price, state.ledger.last_trade_id)
    if new.halted != (old is not None and old.halted):
        follow_file_status(state, listing, new.halted)
    apply_halts(state, listing)
    listing.settle_references()
    state.ledger.move_references(listing, Book.LIT)
    _rematch(state, listing)


def _rematch(state: State, listing: Listing) -> None:
    """The minimum values of Block Discovery may have changed."""
    if listing.index in state.dark_books:
        look_again(state, listing)


def _define_calendar(state: State, calendar: Calendar) -> None:
    session = state.sessions.get(calendar.primary)
    if session is None:
        session = state.sessions[calendar.primary] = Session(calendar)
        session.lit_phase, session.dark_phase = state.venue_session.lit_phase, state.venue_session.dark_phase
        for listing in state.listings:
            listing.session = state.session_for(listing.instrument)
    session.calendar = calendar
    plan_session(state, session)


def _define_firm(state: State, firm: Firm) -> None:
    member = state.members.get(firm.id)
    if member is None:
        state.members[firm.id] = Member(firm, state.markets[firm.market])
    elif firm != member.firm:
        member.firm = firm
        _renew_priority(state, state.traders_of(member))


def _define_user(state: State, user: User) -> None:
    trader = state.traders.get(user.id)
    if trader is None:
        state.traders[user.id] = Trader(user, state.members[user.firm])
        return
    old, was_limited = trader.user, trader.limited
    trader.define(user, state.members[user.firm])
    if trader.limited != was_limited:
        revalue(trader)
    if user.member_group != old.member_group:
        _renew_priority(state, [trader])
    enforce_threshold(state, trader)


def _renew_priority(state: State, traders: list[Trader]) -> None:
    orders = orders_of(traders)
    for order in orders:
        if isinstance(order, UnlitOrder):
            state.rebook(order)
    review_auctions(state, orders)
