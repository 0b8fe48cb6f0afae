"""How a gateway declares its fields, groups and messages.

Validation, the decoded message log and the QuickFIX dictionary are all made from these tables.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, Flag, auto
from typing import TypeVar


class Kind(Enum):
    """A FIX data type, by its name in a QuickFIX dictionary."""

    STRING = "STRING"
    CHAR = "CHAR"
    BOOLEAN = "BOOLEAN"
    INT = "INT"
    LENGTH = "LENGTH"
    SEQ_NUM = "SEQNUM"
    COUNT = "NUMINGROUP"
    QUANTITY = "QTY"
    PRICE = "PRICE"
    AMOUNT = "AMT"
    DECIMAL = "FLOAT"
    TIMESTAMP = "UTCTIMESTAMP"
    DATE = "LOCALMKTDATE"
    CURRENCY = "CURRENCY"
    EXCHANGE = "EXCHANGE"
    CHARS = "MULTIPLECHARVALUE"  # separated by spaces
    STRINGS = "MULTIPLESTRINGVALUE"


class Others(Enum):
    """What becomes of a value that a field's table does not list."""

    REJECTED = auto()  # by the session, with a Reject
    PASSED = auto()  # to the gateway, which refuses it in its own way
    VALID = auto()  # the table only explains some values


class Sender(Flag):
    MEMBER = auto()
    VENUE = auto()
    BOTH = MEMBER | VENUE


@dataclass(frozen=True)
class Field:
    tag: int
    name: str
    kind: Kind = Kind.STRING
    values: Mapping[str, str] = field(default_factory=dict)  # each with its meaning
    others: Others = Others.REJECTED
    longest: int = 0  # characters that a member may send, or 0 for any number
    required: bool = False


@dataclass(frozen=True)
class Group:
    """Each entry begins with the first of `parts`. The venue writes the rest in order; a member need not."""

    count: Field
    parts: tuple["Field | Group", ...]
    required: bool = False
    also_first: tuple[int, ...] = ()  # other tags with which a member may begin an entry

    @property
    def tag(self) -> int:
        return self.count.tag


Part = Field | Group
_P = TypeVar("_P", Field, Group)


@dataclass(frozen=True)
class Layout:
    """A message's body."""

    type: str
    name: str
    sender: Sender
    parts: tuple[Part, ...]
    reference: int = 0  # the tag that a Business Message Reject quotes as BusinessRejectRefID (379)


class StepTest(Enum):
    """When application messages wait, after a logon, for the answer to a Test Request."""

    NEVER = auto()
    AFTER_A_GAP = auto()
    ALWAYS = auto()


@dataclass(frozen=True)
class Transport:
    """A version of the session protocol."""

    begin_string: str
    header: tuple[Field, ...]
    trailer: tuple[Field, ...]
    layouts: tuple[Layout, ...]
    common: tuple[Layout, ...] = ()  # application messages that every gateway on it has
    step_test: StepTest = StepTest.AFTER_A_GAP
    return_route: tuple[tuple[int, int], ...] = ()  # a header tag, and the one in which a Reject gives it back
    lenient: bool = False  # an application message may hold tags that its layout does not list

    @property
    def is_fixt(self) -> bool:
        """Before FIXT a session has no ApplVerID or SessionStatus, and shares one dictionary with its application."""
        return self.begin_string.startswith("FIXT")


def required(part: _P) -> _P:
    return replace(part, required=True)


def fields_in(parts: tuple[Part, ...]) -> Iterator[Field]:
    """At every depth, the groups' counts among them."""
    for part in parts:
        if isinstance(part, Group):
            yield part.count
            yield from fields_in(part.parts)
        else:
            yield part
