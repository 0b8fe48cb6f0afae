"""From a scenario's set-up lines to the engine's definitions. Raises ValueError for a bad line."""

from msgspec.structs import replace

from engine.london import SECOND
from engine.messages import definitions
from engine.messages.settings import COUNTS, DURATIONS, ORDER_COUNTS, PERCENTAGES, SWITCHES, TIME_LISTS, TIMES, Settings
from engine.messages.vocabulary import SelfExecution
from engine.prices import MAX_PRICE, ONE, parse_decimal
from engine.state import State
from venue.scenario import setup_lines as lines
from venue.scenario.values import clock, decimal

_FORMS: list[tuple[tuple[str, ...], type]] = [
    ((*TIMES, *PERCENTAGES, *DURATIONS), str),
    ((*COUNTS, *ORDER_COUNTS), int),
    (SWITCHES, bool),
    (TIME_LISTS, list),
]
_FORM_NAMES: dict[type, str] = {str: "a string", int: "an integer", bool: "true or false", list: "a list of times"}


def definitions_of(line: lines.SetupLine, state: State) -> tuple[definitions.Definition, ...]:
    match line:
        case lines.Settings():
            return (_settings(line, state.settings),)
        case lines.Instrument():
            return _instrument(line)
        case lines.Calendar():
            special = tuple(definitions.SpecialDay(day, _hours(hours)) for day, hours in line.special_days.items())
            return (definitions.Calendar(line.market, _hours(line.hours), special),)
        case lines.Firm():
            firm = definitions.Firm(line.id, line.venue, line.dark_priority, line.auction_priority, line.group_priority)
            return (firm,) if line.id in state.members else (firm, definitions.fully_cleared(line.id))
        case lines.Node():
            clearing = tuple(
                definitions.Clearing(each.group, each.ccp, each.member or line.firm, each.account)
                for each in line.clearing
            )
            return (definitions.Node(line.firm, line.id, line.groups, clearing),)
        case lines.User():
            return (_user(line),)
        case lines.Provider():
            return (definitions.Provider(line.id, line.enabled, line.firm or "", line.groups, line.methods),)
        case lines.NamedStrategy():
            course = line.base, _duration(line.rests_for), line.providers, line.most_per_provider
            return (definitions.NamedStrategy(line.name, *course, line.firms, line.enabled),)


def _settings(line: lines.Settings, settings: Settings) -> Settings:
    return replace(settings, **{name: _setting(name, value) for name, value in line.values.items()})


def _setting(name: str, value: str | int | list[str]) -> object:
    wanted = next((form for names, form in _FORMS if name in names), None)
    if wanted is None:
        raise ValueError(f"there is no setting {name[:40]!r}")
    if type(value) is not wanted:
        raise ValueError(f"the setting {name} is {_FORM_NAMES[wanted]}")
    if isinstance(value, list):
        return tuple(clock(each) for each in value)
    if isinstance(value, int):
        return value
    if name in TIMES:
        return clock(value)
    return parse_decimal(value) if name in PERCENTAGES else _duration(value)


def _duration(seconds: str) -> int:
    return parse_decimal(seconds) * SECOND // ONE


def _hours(hours: lines.Hours | None) -> definitions.Hours | None:
    if hours is None:
        return None
    return definitions.Hours(clock(hours.opens), clock(hours.lit_closes), clock(hours.dark_closes))


def _instrument(line: lines.Instrument) -> tuple[definitions.Definition, ...]:
    name = f"{line.symbol} {line.venue}"
    ticks = definitions.TickTable(name, (definitions.TickBand(0, parse_decimal(line.tick)),), MAX_PRICE)
    instrument = definitions.Instrument(
        market=line.venue,
        symbol=line.symbol,
        currency=line.currency,
        primary=line.market,
        reference_price=parse_decimal(line.reference_price),
        tick_table=ticks.name,
        lis=parse_decimal(line.lis),
        static_collar=parse_decimal(line.static_collar),
        dynamic_collar=parse_decimal(line.dynamic_collar),
        max_lit_value=decimal(line.max_value),
        partition=line.partition,
        segment=line.segment,
        lit_only=line.lit_only,
        rpw=line.rpw,
        max_dark_value=decimal(line.max_dark_value),
        max_auction_value=decimal(line.max_auction_value),
        min_spread=decimal(line.min_spread),
        max_spread=decimal(line.max_spread),
        max_spread_floor=parse_decimal(line.max_spread_floor),
        equity=line.equity,
        ccps=line.ccps,
    )
    return ticks, instrument


def _user(line: lines.User) -> definitions.User:
    return definitions.User(
        id=line.id,
        firm=line.firm,
        sep_group=line.sep_group or "",
        sep=line.sep or SelfExecution.CANCEL_INCOMING,
        node=line.node,
        trader_group=line.trader_group,
        groups=line.groups,
        access=line.access,
        member_group=line.member_group or "",
        internalisation_group=line.internalisation_group,
        retail=line.retail,
        retail_lp=line.retail_lp,
        block_discovery=line.block_discovery,
        client_blocks=line.client_blocks,
        block_trades=line.block_trades,
        score_threshold=line.score_threshold,
        deferred_cancel=line.deferred_cancel,
        cancel_on_disconnect=line.cancel_on_disconnect,
        defaults=definitions.Defaults(
            line.default_exec,
            line.default_bdn,
            line.minimum_size,
            line.default_owner,
            line.meets_cbis,
            line.default_random_peak,
        ),
        limits=definitions.RiskLimits(decimal(line.max_order_value), decimal(line.max_gross), line.restricted),
        market_maker=line.market_maker,
    )
