"""Applies a change of configuration. Orders, quotes and trades stay as they are."""

from typing import Final

from engine.day import expire_all
from engine.definition_checks import first_problem
from engine.members import Member, Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import Authority, Configure
from engine.messages.definitions import Definition, Firm, Instrument, Settings, TickTable, User
from engine.messages.events import Configured, Repeated
from engine.messages.vocabulary import ExpiryCause
from engine.operations import set_halted
from engine.state import State
from engine.ticks import Ticks

_REFERENCE_DATA: Final = Authority("reference data", "Status in the instrument file", "")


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
    for definition in command.definitions:
        define(state, definition)
    if any(isinstance(definition, Settings | TickTable) for definition in command.definitions):
        for listing in state.listings:
            listing.define(listing.instrument, state.ticks[listing.instrument.tick_table], state.settings)
    ledger.events.append(Configured(ledger.now, command.serial))


def define(state: State, definition: Definition) -> None:
    if isinstance(definition, Settings):
        state.settings = definition
        state.peaks.random_percent = definition.random_peak_percent
    elif isinstance(definition, TickTable):
        state.ticks[definition.name] = Ticks(definition)
    elif isinstance(definition, Instrument):
        _define_instrument(state, definition)
    elif isinstance(definition, Firm):
        _define_firm(state, definition)
    else:
        _define_user(state, definition)


def _define_instrument(state: State, new: Instrument) -> None:
    listing = state.markets[new.market].get(new.symbol)
    old = None if listing is None else listing.instrument
    if listing is None:
        listing = state.add_listing(new)
    listing.define(new, state.ticks[new.tick_table], state.settings)
    # A price or status that has not changed must not undo what has happened to it since.
    if old is not None and new.reference_price != old.reference_price:
        listing.references.static = new.reference_price
        listing.references.set_base(new.reference_price, state.ledger.last_trade_id)
        listing.primary.closing_price = None  # or the next day would start from the price that this replaces
    if new.halted != (old is not None and old.halted):
        halt = listing.halt
        if new.halted and halt is None:
            set_halted(state, listing, True, _REFERENCE_DATA)
        elif not new.halted and halt is not None and halt.by == _REFERENCE_DATA:
            set_halted(state, listing, False, _REFERENCE_DATA)
    if not new.listed:
        expire_all(state, listing, ExpiryCause.DELISTED)
    state.ledger.move_references(listing)


def _define_firm(state: State, firm: Firm) -> None:
    member = state.members.get(firm.id)
    if member is None:
        state.members[firm.id] = Member(firm, state.markets[firm.market])
    else:
        member.firm = firm


def _define_user(state: State, user: User) -> None:
    trader = state.traders.get(user.id)
    if trader is None:
        state.traders[user.id] = Trader(user, state.members[user.firm])
    else:
        trader.define(user, state.members[user.firm])
