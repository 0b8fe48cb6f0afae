"""Order, execution and trade IDs. Each day has its own range, so none repeats across days."""

from datetime import date
from typing import Final

IDS_PER_DAY: Final = 10_000_000_000
_TRADE_ALPHABET: Final = "GHIJKLMNOPQRSTUVWXYZ0123456789ABCDEF"
_TRADE_CODE_LENGTH: Final = 10


def day_base(day: date) -> int:
    """The number just below the day's first ID."""
    return (day - date(1970, 1, 1)).days * IDS_PER_DAY


def trade_code(trade_id: int) -> str:
    """The form that FIX uses: base 36, counting from G (TSD 11.5)."""
    code = ""
    while trade_id:
        trade_id, digit = divmod(trade_id, 36)
        code = _TRADE_ALPHABET[digit] + code
    return code.rjust(_TRADE_CODE_LENGTH, "G")


def parse_trade_id(text: str) -> int | None:
    """Reads either base. A code always has ten characters, and a decimal ID never does."""
    text = text.strip().upper()
    if len(text) == _TRADE_CODE_LENGTH and all(letter in _TRADE_ALPHABET for letter in text):
        trade_id = 0
        for letter in text:
            trade_id = trade_id * 36 + _TRADE_ALPHABET.index(letter)
        return trade_id
    return int(text) if text.isascii() and text.isdigit() and len(text) <= 18 else None
