"""The capacity, account type and MiFID parties that every order must carry (TSD 6.4, TQ301 2.10.2)."""

from typing import Final

from engine.messages.codes import Code, Refusal
from engine.messages.commands import Booking, Party
from engine.messages.vocabulary import PartyKind

FIRST_SHORT_CODE: Final = 4
LAST_SHORT_CODE: Final = 2**32 - 1


def party(code: int, kind: PartyKind | None) -> Party:
    """A reserved value has no kind, whatever came with it (TQ301 2.10.2)."""
    return Party(code, kind if code >= FIRST_SHORT_CODE else None)


def check_booking(booking: Booking) -> Refusal | None:
    if booking.capacity is None:
        return Refusal(Code.MISSING_FIELD, "An order needs a capacity: DEAL, MTCH or AOTC")
    if booking.account_type is None:
        return Refusal(Code.MISSING_FIELD, "An order needs an account type: house or client")
    return (
        _check_party(booking.client, "client", [0, 1, 2])
        or _check_party(booking.decision_maker, "investment decision maker", [0])
        or _check_party(booking.executor, "executing trader", [3])
    )


def _check_party(party: Party, role: str, reserved: list[int]) -> Refusal | None:
    if party.code in reserved:
        return None
    if not FIRST_SHORT_CODE <= party.code <= LAST_SHORT_CODE:
        allowed = f"{', '.join([str(code) for code in reserved])} or a short code from 4 to {LAST_SHORT_CODE:,}"
        return Refusal(Code.INVALID_VALUE, f"The {role} is {party.code}, and must be {allowed}")
    if party.kind is None:
        return Refusal(Code.MISSING_FIELD, f"The {role}'s short code must be marked as a firm, algorithm or person")
    return None
