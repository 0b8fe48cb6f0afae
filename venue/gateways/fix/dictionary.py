"""All that one gateway says and understands."""

from dataclasses import replace

from venue.gateways.fix.fixt import FIXT11
from venue.gateways.fix.framing import SOH
from venue.gateways.fix.parser import Parser
from venue.gateways.fix.tables import Field, Kind, Layout, Others, Sender, Transport, fields_in
from venue.gateways.gateway import Field as Explained


class Dictionary:
    """A gateway's application messages. The transport's own are added here."""

    def __init__(self, name: str, layouts: tuple[Layout, ...], transport: Transport = FIXT11) -> None:
        self.name = name
        self.transport = transport
        self.application = (*layouts, *transport.common)
        self.layouts = {layout.type: layout for layout in (*transport.layouts, *self.application)}
        self.fields = _merged(transport, self.layouts)
        self._by_text = {str(tag): field for tag, field in self.fields.items()}
        self.from_member = Parser(transport, self.application, Sender.MEMBER)
        self.from_venue = Parser(transport, self.application, Sender.VENUE)

    def explain(self, frame: bytes) -> list[Explained]:
        """Each field in order, with its name and its value's meaning where they are known. Takes any bytes."""
        rows = []
        for text in frame.decode("latin-1").removesuffix(SOH).split(SOH):
            tag, _, value = text.partition("=")
            field = self._by_text.get(tag)
            rows.append(Explained(tag, field.name if field else "", value, _meaning(field, value) if field else ""))
        return rows


def _meaning(field: Field, value: str) -> str:
    values = value.split(" ") if field.kind in (Kind.CHARS, Kind.STRINGS) else [value]
    return ", ".join(field.values[each] for each in values if each in field.values)


def _merged(transport: Transport, layouts: dict[str, Layout]) -> dict[int, Field]:
    """One field for each tag, with every value that any message allows it."""
    fields = {field.tag: field for field in (*transport.header, *transport.trailer)}
    for layout in layouts.values():
        for field in fields_in(layout.parts):
            seen = fields.setdefault(field.tag, field)
            if (seen.name, seen.kind) != (field.name, field.kind):
                raise ValueError(f"Tag {field.tag} has another name or kind in {layout.name} than elsewhere")
            is_open = any(each.others is Others.VALID or not each.values for each in (seen, field))
            others = Others.VALID if is_open else seen.others
            fields[field.tag] = replace(seen, values={**field.values, **seen.values}, others=others)
    types = {layout.type: layout.name for layout in layouts.values()}
    for tag in (35, 372):
        fields[tag] = replace(fields[tag], values=types, others=Others.VALID)
    return fields
