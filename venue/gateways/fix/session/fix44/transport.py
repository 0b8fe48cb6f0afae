"""The header and administrative messages of FIX 4.4 (FIX44 3.2)."""

from dataclasses import replace
from typing import Final

from venue.gateways.fix.fixt import BUSINESS_MESSAGE_REJECT, FIXT11, LOGON, LOGOUT, TEXT
from venue.gateways.fix.message import Message
from venue.gateways.fix.tables import Field, Kind, Layout, Sender, StepTest, Transport, fields_in, required

_LONGEST_ID: Final = 64
_AS_IN_FIXT: Final = {
    field.tag: field for field in fields_in((*FIXT11.header, *(part for each in FIXT11.layouts for part in each.parts)))
}

_HEADER: Final = (
    *(_AS_IN_FIXT[tag] for tag in (8, 9, 35, 49, 56, 34, 43, 97, 122)),
    required(_AS_IN_FIXT[52]),
    Field(50, "SenderSubID", longest=_LONGEST_ID),
    Field(57, "TargetSubID", longest=_LONGEST_ID),
    Field(115, "OnBehalfOfCompID", longest=_LONGEST_ID),
    Field(116, "OnBehalfOfSubID", longest=_LONGEST_ID),
    Field(128, "DeliverToCompID", longest=_LONGEST_ID),
    Field(129, "DeliverToSubID", longest=_LONGEST_ID),
)

_LOGON: Final = (
    *(_AS_IN_FIXT[tag] for tag in (98, 108, 141)),
    Field(789, "NextExpectedMsgSeqNum", Kind.SEQ_NUM),
    Field(553, "Username"),
    _AS_IN_FIXT[554],
)

FIX44: Final = Transport(
    "FIX.4.4",
    _HEADER,
    FIXT11.trailer,
    (
        *(layout for layout in FIXT11.layouts if layout.type not in (LOGOUT, LOGON)),
        Layout(LOGOUT, "Logout", Sender.BOTH, (TEXT,)),
        Layout(LOGON, "Logon", Sender.BOTH, _LOGON),
    ),
    step_test=StepTest.NEVER,
    return_route=((57, 50), (50, 57), (115, 128), (116, 129)),
)

_BUSINESS_REJECT: Final = tuple(replace(part, required=False) for part in BUSINESS_MESSAGE_REJECT.parts)

# For sessions that the venue opens. The other side has its own specification, and a fill must not be lost over it.
FIX44_OUTBOUND: Final = replace(
    FIX44,
    header=tuple(_AS_IN_FIXT[tag] for tag in (8, 9, 35, 49, 56, 34, 43, 97, 122, 52)),
    common=(replace(BUSINESS_MESSAGE_REJECT, parts=_BUSINESS_REJECT),),
    step_test=StepTest.ALWAYS,
    return_route=(),
    lenient=True,
)


def return_route(message: Message) -> list[tuple[int, str]]:
    """The header fields that send an answer back to whoever is behind a request. They go first in its body."""
    return [(back, message[tag]) for tag, back in FIX44.return_route if tag in message]
