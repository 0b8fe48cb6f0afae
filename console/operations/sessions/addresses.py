"""Where members connect, and the dictionaries that their FIX engines need."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.http.request import split_domain_port
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.sessions import wording
from venue import client
from venue.gateways import control
from venue.gateways.catalogue import GATEWAYS
from venue.gateways.fix.gateway import FixGateway
from venue.gateways.fix.quickfix_xml import application_xml, transport_xml
from venue.gateways.gateway import Gateway
from venue.gateways.permit import Kind

XML = "application/xml"
_TRANSPORT_FILE = "transport.xml"
_CHANNELS = {
    "native": "Real-time",
    "native_recovery": "Recovery",
    "market_data_replay": "Replay",
    "market_data_recovery": "Recovery",
}


class Address(NamedTuple):
    name: str  # as `gateways.toml` has it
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


def services(request: HttpRequest) -> list[Service]:
    """A listener on every interface is given under the name by which this page was reached."""
    venue, reached = client.current(), split_domain_port(request.get_host())[0]
    addresses: dict[Kind, list[Address]] = {kind: [] for kind in Kind}
    for each in venue.gateways(control.listeners):
        host, protocol = reached if each.host == "0.0.0.0" else each.host, "TLS" if each.tls else "TCP"
        channel = _CHANNELS.get(each.name, "")
        addresses[each.gateway].append(Address(each.name, channel, host, each.port, protocol, each.connections))
    running = {gateway.kind: gateway for gateway in GATEWAYS}
    return [_service(running[kind], found) for kind, found in addresses.items() if found]


def _service(gateway: type[Gateway], addresses: list[Address]) -> Service:
    if not issubclass(gateway, FixGateway):
        return Service(gateway.kind, addresses, "", [])
    return Service(gateway.kind, addresses, gateway.server_comp_ids[0], list(_files_of(gateway)))


def _files_of(gateway: type[FixGateway]) -> dict[str, Callable[[], str]]:
    tables = gateway.dictionary
    return {f"{tables.name}.xml": partial(application_xml, tables), _TRANSPORT_FILE: partial(transport_xml, tables)}


@cache
def _dictionary(name: str) -> str:
    for gateway in GATEWAYS:
        if issubclass(gateway, FixGateway) and name in (files := _files_of(gateway)):
            return files[name]()
    raise Http404


def dictionary_response(name: str) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(_dictionary(name), content_type=XML, headers=headers)


@requires(Right.SEE_FLOW)
@require_safe
def dictionary_file(request: HttpRequest, dictionary: str) -> HttpResponse:
    return dictionary_response(dictionary)
