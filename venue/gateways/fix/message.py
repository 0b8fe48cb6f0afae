"""A message that has been read."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from venue.gateways.fix.fixt import Reason


class Fault(NamedTuple):
    """What a Reject says."""

    reason: Reason
    tag: int | None
    text: str


class Fields(dict[int, str]):
    """Values by tag, as they were sent. A group's count is among them, and its entries are in `group`."""

    groups: Mapping[int, Sequence["Fields"]] = MappingProxyType({})

    def group(self, count_tag: int) -> Sequence["Fields"]:
        return self.groups.get(count_tag, ())


class Message(Fields):
    """Header and body together. With a `fault`, only the header can be relied on."""

    fault: Fault | None = None

    @property
    def type(self) -> str:
        return self[35]


def number_of(message: Message) -> int | None:
    """Its MsgSeqNum, which even a message with a fault may have."""
    text = message.get(34, "")
    return int(text) if text.isascii() and text.isdigit() and len(text) <= 18 else None
