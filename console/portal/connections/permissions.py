"""The services that the venue permits CompID by CompID, and the footing on which one trades (TSD 6.2, 6.14)."""

from typing import NamedTuple

from console.presentation.figures import listed
from engine.messages.vocabulary import Access
from venue.members.models import TradingUser
from venue.parameters.current import current_settings


class Permission(NamedTuple):
    name: str
    allows: str
    open_to: tuple[Access, ...] = tuple(Access)


_IN_EVERY_BOOK = (Access.MEMBER, Access.SPONSORED)

# By the field of `TradingUser`.
PERMISSIONS = {
    "block_discovery": Permission("Block Discovery", "block indications and BDNs"),
    "client_blocks": Permission("CBIs", "client block indications, firmed up by hand"),
    "block_trades": Permission("Block trades", "pre-arranged trades", (Access.MEMBER,)),
    "retail": Permission("Retail", "retail clients' orders in the auctions", _IN_EVERY_BOOK),
    "retail_lp": Permission("Retail LP", "providing liquidity to retail orders", _IN_EVERY_BOOK),
    "market_maker": Permission("Market maker", "mass quotes on the FIX 4.4 gateway", (Access.MEMBER,)),
}
ACCESS: dict[str, str] = {
    Access.MEMBER: "The firm's own",
    Access.SPONSORED: "Sponsored client",
    Access.NOMINATED: "Buy-side client",
}


def open_to(user: TradingUser) -> dict[str, Permission]:
    return {field: each for field, each in PERMISSIONS.items() if user.access in each.open_to}


def held_by(user: TradingUser) -> dict[str, Permission]:
    return {field: each for field, each in open_to(user).items() if getattr(user, field)}


def offered_to(user: TradingUser, by_staff: bool) -> dict[str, Permission]:
    """Staff can register a market maker before its gateway is on."""
    quotes = by_staff or user.market_maker or current_settings().fix44
    return {field: each for field, each in open_to(user).items() if quotes or field != "market_maker"}


def held_in_words(user: TradingUser) -> str:
    names = [each.name for each in held_by(user).values()]
    return f"these permissions: {listed(names)}" if names else "no permission beyond its trading access"
