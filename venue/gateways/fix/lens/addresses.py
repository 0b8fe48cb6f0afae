"""Where the router may connect. It is asked when a provider is configured, and again of what a name resolves to."""

import re
from ipaddress import IPv4Address, IPv4Network, ip_address
from typing import Final

# The last label begins with a letter, or a resolver would take 2852039166 or 0xa9.0xfe.0.1 for an address.
_NAME: Final = re.compile(r"(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.)*[a-z](?:[a-z0-9-]{0,61}[a-z0-9])?", re.A | re.I)
_THIS_NETWORK: Final = IPv4Network("0.0.0.0/8")


def host_problem(host: str) -> str | None:
    """It looks nothing up. Like the gateways' listeners, the router speaks IPv4 only."""
    return None if _NAME.fullmatch(host) else address_problem(host)


def address_problem(text: str) -> str | None:
    try:
        address = ip_address(text)
    except ValueError:
        address = None
    if not isinstance(address, IPv4Address):
        return "Give a host name, or an IPv4 address such as 192.0.2.7."
    refused = {
        "link-local": address.is_link_local,
        "multicast": address.is_multicast,
        "unspecified": address in _THIS_NETWORK,
        "reserved": address.is_reserved,
    }
    kind = next((kind for kind, is_so in refused.items() if is_so), None)
    return None if kind is None else f"{address} is {kind}, so no provider can be there."
