"""Where members connect, and the dictionaries that their FIX engines need."""

from functools import cache
from typing import NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.http.request import split_domain_port
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires, rights_of
from console.operations.sessions import wording
from venue import client
from venue.gateways import control
from venue.gateways.catalogue import GATEWAYS
from venue.gateways.fix.gateway import FixGateway
from venue.gateways.fix.published import dictionary_files
from venue.gateways.market_data.channel import GROUPS
from venue.gateways.market_data.gateway import PORT_NAMES
from venue.gateways.permit import Kind

XML = "application/xml"
_files = cache(dictionary_files)
_CHANNELS = {
    "native": "Real-time",
    "native_recovery": "Recovery",
    "market_data_replay": "Replay",
    "market_data_recovery": "Recovery",
}


class Address(NamedTuple):
    name: str  # as `demo.json` has it
    channel: str
    host: str
    port: int
    protocol: str  # TCP, TLS or UDP
    connections: int | None = None  # every firm's, so for staff only


class Service(NamedTuple):
    gateway: Kind
    addresses: list[Address]
    server_comp_id: str
    dictionaries: list[str]

    @property
    def title(self) -> str:
        return wording.GATEWAYS[self.gateway]

    @property
    def off(self) -> bool:
        return wording.is_off(self.gateway)


def services(request: HttpRequest) -> list[Service]:
    """A listener on every interface is given under the name by which this page was reached."""
    venue, reached = client.current(), split_domain_port(request.get_host())[0]
    addresses: dict[Kind, list[Address]] = {kind: [] for kind in Kind}
    for market, address, port in venue.gateways(control.feed_addresses):
        channel = f"{market}, group {GROUPS[market].decode()}"
        addresses[Kind.MARKET_DATA].append(Address(PORT_NAMES[market], channel, address, port, "UDP"))
    for each in venue.gateways(control.listeners):
        host, protocol = reached if each.host == "0.0.0.0" else each.host, "TLS" if each.tls else "TCP"
        channel = _CHANNELS.get(each.name, "")
        addresses[each.gateway].append(Address(each.name, channel, host, each.port, protocol, each.connections))
    listening = [_service(kind, found) for kind, found in addresses.items() if found]
    return listening if Right.WATCH in rights_of(request.user) else [each for each in listening if not each.off]


def service_of(request: HttpRequest, gateway: str) -> Service | None:
    return next((each for each in services(request) if each.gateway == gateway), None)


def _service(kind: Kind, addresses: list[Address]) -> Service:
    gateway = next(each for each in GATEWAYS if each.kind is kind)
    server = gateway.server_comp_ids[0] if issubclass(gateway, FixGateway) else ""
    return Service(kind, addresses, server, list(_files(kind)))


def dictionary_response(name: str) -> HttpResponse:
    if name not in _files(None):
        raise Http404
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(_files(None)[name], content_type=XML, headers=headers)


@requires(Right.SEE_FLOW)
@require_safe
def dictionary_file(request: HttpRequest, dictionary: str) -> HttpResponse:
    return dictionary_response(dictionary)
