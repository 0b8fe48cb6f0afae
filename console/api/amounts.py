"""Field types that turn the engine's integers into what the API promises: decimal strings, and times with a zone."""

from datetime import datetime
from enum import Enum
from typing import Annotated

from pydantic import BeforeValidator, PlainSerializer, WithJsonSchema

from engine import london
from engine.prices import format_decimal

Amount = Annotated[str, BeforeValidator(lambda value: format_decimal(value) if isinstance(value, int) else value)]
Clock = Annotated[str, BeforeValidator(str)]  # HH:MM:SS, since OpenAPI's `time` needs an offset
# To the microsecond, where Django's encoder would stop at the millisecond.
Time = Annotated[
    datetime,
    BeforeValidator(lambda value: london.utc(value) if isinstance(value, int) else value),
    PlainSerializer(lambda value: value.isoformat(timespec="microseconds").replace("+00:00", "Z")),
    WithJsonSchema({"type": "string", "format": "date-time"}),
]


def words_of(kind: type[Enum]) -> WithJsonSchema:
    """For an enumeration whose name others share: OpenAPI has one namespace, and would describe them all as one."""
    return WithJsonSchema({"type": "string", "enum": [each.value for each in kind]})
