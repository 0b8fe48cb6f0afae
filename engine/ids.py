"""Order, execution and trade IDs. Each day has its own range, so none repeats across days."""

from datetime import date
from typing import Final

IDS_PER_DAY: Final = 10_000_000_000
_TRADE_ALPHABET: Final = "GHIJKLMNOPQRSTUVWXYZ0123456789ABCDEF"
_TRADE_CODE_LENGTH: Final = 10
_BASE_62: Final = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
_PAIRS: Final = [high + low for high in _BASE_62 for low in _BASE_62]
_PAIR: Final = 62 * 62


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


def order_code(order_id: int) -> str:
    """The form that Native and FIX use: an O, then 11 digits of base 62 (TQ301 7.4.5)."""
    return "O" + _base_62(order_id)


def execution_code(exec_id: int) -> str:
    return "E" + _base_62(exec_id)


def parse_order_code(text: str) -> int | None:
    """None for anything that `order_code` could not have written."""
    if len(text) != 12 or text[0] != "O":
        return None
    order_id = 0
    for letter in text[1:]:
        digit = _BASE_62.find(letter)
        if digit < 0:
            return None
        order_id = order_id * 62 + digit
    return order_id if order_id < 2**63 else None


def _base_62(number: int) -> str:
    """Two digits at a time, since every report has several of these."""
    code = ""
    for _ in range(5):
        code = _PAIRS[number % _PAIR] + code
        number //= _PAIR
    return _BASE_62[number] + code
