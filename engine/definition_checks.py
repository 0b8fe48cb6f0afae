"""Whether a change of configuration makes sense, judged before any of it is applied."""

from engine.ledger import PARTITIONS
from engine.messages.definitions import Definition, Firm, Instrument, Settings, TickTable, User
from engine.prices import HUNDRED_PERCENT, MAX_PRICE
from engine.state import State


def first_problem(state: State, definitions: tuple[Definition, ...]) -> str | None:
    """A definition may lean on those before it in the same change."""
    currencies, tables = set(state.settings.currencies), set(state.ticks)
    firms = {member.id: member.firm for member in state.members.values()}
    for definition in definitions:
        if isinstance(definition, Settings):
            problem = _settings_problem(definition, currencies)
            currencies = set(definition.currencies)
        elif isinstance(definition, TickTable):
            problem = _tick_table_problem(definition)
            tables.add(definition.name)
        elif isinstance(definition, Instrument):
            problem = _instrument_problem(definition, currencies, tables)
        elif isinstance(definition, Firm):
            problem = _firm_problem(definition, firms.get(definition.id))
            firms[definition.id] = definition
        else:
            problem = _user_problem(state, definition, firms)
        if problem is not None:
            return problem
    return None


def _settings_problem(settings: Settings, currencies: set[str]) -> str | None:
    if settings.opens.tzinfo is not None or settings.lit_closes.tzinfo is not None:
        return "The day's times are London time and take no time zone"
    if settings.opens >= settings.lit_closes:
        return "The lit book must open before it closes"
    if not 0 <= settings.random_peak_percent <= HUNDRED_PERCENT:
        return "A randomised peak varies by 0 to 100 percent"
    if not currencies <= set(settings.currencies):
        return "A currency cannot be withdrawn"
    return None


def _tick_table_problem(table: TickTable) -> str | None:
    if not table.bands or table.bands[0].start < 0 or table.end > MAX_PRICE:
        return f"Tick table {table.name} needs at least one band, between 0 and 1,000,000,000"
    ends = [band.start for band in table.bands[1:]] + [table.end]
    for band, end in zip(table.bands, ends, strict=True):
        if not 0 < band.tick < end or band.start >= end:
            return f"Tick table {table.name} needs rising bands, each with a tick above 0 and below the band's end"
    return None


def _instrument_problem(instrument: Instrument, currencies: set[str], tables: set[str]) -> str | None:
    maximum = instrument.max_lit_value
    if not instrument.symbol:
        return "An instrument needs a symbol"
    if instrument.currency not in currencies:
        problem = f"currency {instrument.currency} is not one of {', '.join(sorted(currencies))}"
    elif instrument.tick_table not in tables:
        problem = f"there is no tick table {instrument.tick_table}"
    elif not 0 < instrument.reference_price <= MAX_PRICE:
        problem = "the reference price must be above 0 and at most 1,000,000,000"
    elif instrument.lis <= 0 or (maximum is not None and maximum <= 0):
        problem = "the LIS value and the maximum order value must be above 0"
    elif not (0 < instrument.static_collar <= HUNDRED_PERCENT and 0 < instrument.dynamic_collar <= HUNDRED_PERCENT):
        problem = "a collar must be above 0 and at most 100 percent"
    elif not 1 <= instrument.partition <= PARTITIONS:
        problem = f"the partition must be from 1 to {PARTITIONS}"
    else:
        return None
    return f"{instrument.symbol}: {problem}"


def _firm_problem(firm: Firm, known: Firm | None) -> str | None:
    if known is not None and known.market is not firm.market:
        return f"Firm {firm.id} is a member of {known.market} and cannot change market"
    return None if firm.id else "A firm needs an ID"


def _user_problem(state: State, user: User, firms: dict[str, Firm]) -> str | None:
    if user.firm not in firms:
        return f"User {user.id}: there is no firm {user.firm}"
    known = state.traders.get(user.id)
    if known is not None and known.orders and known.member.id != user.firm:
        return f"User {user.id} has live orders and cannot move to another firm"
    return None if user.id else "A user needs an ID"
