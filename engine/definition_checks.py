"""Whether a change of configuration makes sense, judged before any of it is applied."""

from engine.ledger import PARTITIONS
from engine.lens.definition_checks import provider_problem, strategy_problem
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
from engine.messages.settings import Settings
from engine.messages.vocabulary import Owner
from engine.prices import HUNDRED_PERCENT, MAX_PRICE
from engine.setting_checks import calendar_problem, settings_problem
from engine.state import State


def first_problem(state: State, definitions: tuple[Definition, ...]) -> str | None:
    """A definition may lean on those before it in the same change."""
    settings, tables = state.settings, set(state.ticks)
    currencies = set(settings.currencies)
    nodes = {(member.id, node) for member in state.members.values() for node in member.nodes}
    firms = {member.id: member.firm for member in state.members.values()}
    calendars = {primary: session.calendar for primary, session in state.sessions.items() if primary}
    thresholds = {trader.id: trader.user.score_threshold for trader in state.traders.values()}
    providers = set(state.lens.providers)
    for definition in definitions:
        if isinstance(definition, Settings):
            problem = settings_problem(definition, currencies)
            settings, currencies = definition, set(definition.currencies)
        elif isinstance(definition, TickTable):
            problem = _tick_table_problem(definition)
            tables.add(definition.name)
        elif isinstance(definition, Instrument):
            problem = _instrument_problem(definition, currencies, tables)
        elif isinstance(definition, Calendar):
            problem, calendars[definition.primary] = None, definition
        elif isinstance(definition, Node):
            problem = _node_problem(definition, firms)
            nodes.add((definition.firm, definition.id))
        elif isinstance(definition, Firm):
            problem = _firm_problem(definition, firms.get(definition.id))
            firms[definition.id] = definition
        elif isinstance(definition, Provider):
            problem = provider_problem(definition, set(firms))
            providers.add(definition.id)
        elif isinstance(definition, NamedStrategy):
            problem = strategy_problem(definition, set(firms), providers)
        else:
            problem = _user_problem(state, definition, nodes)
            thresholds[definition.id] = definition.score_threshold
        if problem is not None:
            return problem
    if not any(isinstance(definition, Settings | Calendar | User) for definition in definitions):
        return None
    return _misfit(settings, list(calendars.values()), thresholds)


def _misfit(settings: Settings, calendars: list[Calendar], thresholds: dict[str, int]) -> str | None:
    """What must fit the settings, whichever of the two has changed."""
    for calendar in calendars:
        if (problem := calendar_problem(calendar, settings.day_ends)) is not None:
            return problem
    for user, threshold in thresholds.items():
        if not 0 <= threshold <= settings.max_score_threshold:
            return f"User {user}: the score threshold must be from 0 to {settings.max_score_threshold}"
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
    maxima = [instrument.max_lit_value, instrument.max_dark_value, instrument.max_auction_value]
    spreads = [instrument.min_spread or 0, instrument.max_spread or 0, instrument.max_spread_floor]
    if not instrument.symbol:
        return "An instrument needs a symbol"
    if instrument.currency not in currencies:
        problem = f"currency {instrument.currency} is not one of {', '.join(sorted(currencies))}"
    elif instrument.tick_table not in tables:
        problem = f"there is no tick table {instrument.tick_table}"
    elif not 0 < instrument.reference_price <= MAX_PRICE:
        problem = "the reference price must be above 0 and at most 1,000,000,000"
    elif instrument.lis <= 0 or any(maximum is not None and maximum <= 0 for maximum in maxima):
        problem = "the LIS value and the maximum order values must be above 0"
    elif instrument.block_minimum is not None and instrument.block_minimum <= 0:
        problem = "the Block Discovery minimum value must be above 0"
    elif min(spreads) < 0 or (instrument.max_spread is not None and spreads[0] > instrument.max_spread):
        problem = "a spread limit cannot be negative, nor the minimum above the maximum"
    elif not instrument.ccps:
        problem = "at least one CCP must clear it"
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


def _node_problem(node: Node, firms: dict[str, Firm]) -> str | None:
    if node.firm not in firms:
        return f"Node {node.id}: there is no firm {node.firm}"
    if not all(clearing.member for clearing in node.clearing):
        return f"Node {node.id}: each clearing arrangement needs a clearing member"
    return None if node.id else "A node needs an ID"


def _user_problem(state: State, user: User, nodes: set[tuple[str, str]]) -> str | None:
    known, limits, owner = state.traders.get(user.id), user.limits, user.defaults.owner
    if not user.id:
        return "A user needs an ID"
    if (user.firm, user.node) not in nodes:
        problem = f"there is no firm {user.firm} with a node {user.node}"
    elif known is not None and known.orders and known.member.id != user.firm:
        problem = "it has live orders and cannot move to another firm"
    elif min(limits.max_order_value or 0, limits.max_gross_consideration or 0) < 0:
        problem = "a risk limit cannot be negative"
    elif (owner is Owner.RETAIL and not user.retail) or (owner is Owner.RETAIL_LP and not user.retail_lp):
        problem = f"its orders cannot be {owner} by default without that permission"
    else:
        return None
    return f"User {user.id}: {problem}"
