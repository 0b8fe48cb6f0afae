"""Gateways and connections in words."""

from console.presentation.figures import listed, some
from venue.connections.models import Connection
from venue.gateways.permit import COPYING, FOR_MEMBERS, Kind, Role
from venue.parameters.current import current_settings

GATEWAYS: dict[str, str] = {
    Kind.NATIVE: "Native",
    Kind.FIX: "FIX 5.0",
    Kind.FIX44: "FIX 4.4",
    Kind.DROP_COPY: "Drop copy",
    Kind.POST_TRADE: "Post trade",
    Kind.MARKET_DATA: "Market data",
    Kind.LENS: "TQ-LENS providers",
}
ROLES: dict[str, str] = {
    Role.MEMBER: "The whole firm",
    Role.SPONSOR: "The firm's sponsored clients",
    Role.NOMINATED_BROKER: "The firm's buy-side clients",
    Role.SERVICE_BUREAU: "The firms that a service bureau serves",
    Role.CLEARING_MEMBER: "What a clearing member clears",
}


def choices(*kinds: Kind) -> list[tuple[str, str]]:
    return [(kind.value, GATEWAYS[kind]) for kind in kinds or FOR_MEMBERS]


def is_off(gateway: str) -> bool:
    return gateway == Kind.FIX44 and not current_settings().fix44


def terms(connection: Connection) -> list[str]:
    """All that is set up for it, as sentences."""
    rate = f"at most {connection.max_rate:,} messages a second" if connection.max_rate else "at any rate"
    sentences = [f"It may connect from {sources(connection.addresses)}, and send {rate}."]
    return [*coverage(connection), *sentences] if connection.gateway in COPYING else sentences


def how_it_logs_on(connection: Connection) -> str:
    if connection.gateway == Kind.MARKET_DATA:
        return "It logs in to replay and recovery by its name alone."
    if is_off(connection.gateway):
        return "It can log on once it has a password, and a supervisor has turned the gateway on."
    haste = " Its clients do not wait for that: the time allowed runs from now." if connection.monitors else ""
    return f"It can log on once it has a password.{haste}"


def sources(addresses: list[str]) -> str:
    return f"{listed(addresses)} only" if addresses else "any address"


def coverage(connection: Connection) -> list[str]:
    copies = connection.gateway == Kind.DROP_COPY
    named = connection.role != Role.CLEARING_MEMBER or bool(connection.firms)  # TSD 6.10
    orders = copies and named and not connection.trades_only and connection.role != Role.NOMINATED_BROKER
    what = "orders and trades" if orders else "trades"
    sentences = [f"It hears of the {what} {_whose(connection)}."]
    narrowed = {"CompID": connection.users, "trader group": connection.trader_groups, "symbol": connection.symbols}
    sentences += [
        f"Only for {noun}{'s' * (len(names) > 1)} {some(names)}." for noun, names in narrowed.items() if names
    ]
    asking = "ask for open orders" if copies else "ask for the day's trades"
    if not connection.real_time:
        sentences.append(f"It gets nothing unasked, and may {asking}.")
    else:
        sentences.append(f"It gets reports as they happen, and may {'' if connection.queries else 'not '}{asking}.")
    if connection.monitors:
        sentences.append("If it stays logged off, the clients that it covers are stopped and their orders expire.")
    return sentences


def _whose(connection: Connection) -> str:
    match connection.role:
        case Role.SPONSOR:
            return f"of {connection.firm_id}'s sponsored clients"
        case Role.NOMINATED_BROKER:
            return f"of {connection.firm_id}'s buy-side clients"
        case Role.SERVICE_BUREAU:
            return f"of {some(connection.firms)}"
        case Role.CLEARING_MEMBER:
            return f"that {connection.clearing_member} clears for {some(connection.firms) or 'any firm'}"
    return f"of {connection.firm_id}"
