"""A gateway's tables as QuickFIX data dictionaries."""

import re
from collections.abc import Iterable, Mapping
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from venue.gateways.fix.dictionary import Dictionary
from venue.gateways.fix.tables import Field, Group, Kind, Layout, Others, Part, Transport, fields_in

_EARLIER_TYPES = dict.fromkeys((Kind.CHARS, Kind.STRINGS), "MULTIPLEVALUESTRING")


def transport_xml(dictionary: Dictionary) -> str:
    """For `TransportDataDictionary`. It is the same for every gateway on one version of the session protocol."""
    transport = dictionary.transport
    parts = (*transport.header, *transport.trailer, *(part for each in transport.layouts for part in each.parts))
    return _finish(_session_part(transport), fields_in(parts))


def application_xml(dictionary: Dictionary) -> str:
    """For `AppDataDictionary`."""
    root = Element("fix", type="FIX", major="5", minor="0", servicepack="2")
    SubElement(root, "header")
    SubElement(root, "trailer")
    _add_messages(SubElement(root, "messages"), dictionary.application, "app")
    used = (field for layout in dictionary.application for field in fields_in(layout.parts))
    return _finish(root, (dictionary.fields[field.tag] for field in used))


def combined_xml(dictionary: Dictionary) -> str:
    """For `DataDictionary`, before FIXT."""
    root = _session_part(dictionary.transport)
    _add_messages(root.findall("messages")[0], dictionary.application, "app")
    return _finish(root, dictionary.fields.values(), _EARLIER_TYPES)


def _session_part(transport: Transport) -> Element:
    protocol, major, minor = transport.begin_string.split(".")
    root = Element("fix", type=protocol, major=major, minor=minor, servicepack="0")
    _add_parts(SubElement(root, "header"), transport.header)
    _add_parts(SubElement(root, "trailer"), transport.trailer)
    _add_messages(SubElement(root, "messages"), transport.layouts, "admin")
    return root


def _add_messages(messages: Element, layouts: Iterable[Layout], category: str) -> None:
    for layout in layouts:
        message = SubElement(messages, "message", name=layout.name, msgtype=layout.type, msgcat=category)
        _add_parts(message, layout.parts)


def _add_parts(parent: Element, parts: Iterable[Part]) -> None:
    for part in parts:
        required = "Y" if part.required else "N"
        if isinstance(part, Group):
            _add_parts(SubElement(parent, "group", name=part.count.name, required=required), part.parts)
        else:
            SubElement(parent, "field", name=part.name, required=required)


def _finish(root: Element, fields: Iterable[Field], types: Mapping[Kind, str] = {}) -> str:
    SubElement(root, "components")
    listed = SubElement(root, "fields")
    for tag, field in sorted({field.tag: field for field in fields}.items()):
        type = types.get(field.kind, field.kind.value)
        element = SubElement(listed, "field", number=str(tag), name=field.name, type=type)
        if field.others is not Others.VALID:
            for value, meaning in field.values.items():
                SubElement(element, "value", enum=value, description=_constant(meaning))
    indent(root)
    return tostring(root, encoding="unicode") + "\n"


def _constant(meaning: str) -> str:
    return "_".join(re.findall(r"[A-Z0-9]+", meaning.upper()))
