"""Writes party blocks."""

from collections.abc import Sequence

from engine.controls.short_codes import FIRST_SHORT_CODE
from engine.messages.commands import Booking, Party
from venue.gateways.fix.trading.codes import QUALIFIERS
from venue.gateways.fix.values import Pair

FIRM, TRADER_GROUP, TRADER_ID, COUNTERPARTY = "1", "76", "100", "17"
CLIENT, DECISION_MAKER, EXECUTOR = "3", "122", "12"


Entry = Sequence[Pair]


def named(role: str, name: str) -> Entry:
    """Empty if there is no name."""
    return ((448, name), (447, "D"), (452, role)) if name else ()


def short_codes(booking: Booking) -> tuple[Entry, Entry, Entry]:
    return (
        _short_code(CLIENT, booking.client),
        _short_code(DECISION_MAKER, booking.decision_maker),
        _short_code(EXECUTOR, booking.executor),
    )


def party_block(*entries: Entry) -> list[Pair]:
    """Without the empty entries."""
    block: list[Pair] = [(453, len(entries) - entries.count(()) or None)]
    for entry in entries:
        block += entry
    return block


def _short_code(role: str, party: Party) -> Entry:
    if party.kind is None or party.code < FIRST_SHORT_CODE:
        return (448, party.code), (447, "P"), (452, role)
    return (448, party.code), (447, "P"), (452, role), (2376, QUALIFIERS[party.kind])
