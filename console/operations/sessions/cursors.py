"""A position in the message log counts every firm's messages, so what is given out is a keyed shuffle of it."""

from django.utils.crypto import salted_hmac

_HALF = 26  # bits: a cursor stays exact in JavaScript
_MASK = (1 << _HALF) - 1
_ROUNDS = range(8)


def cursor_of(position: int) -> int:
    return _feistel(position, _ROUNDS)


def position_of(cursor: int) -> int:
    return _feistel(cursor, _ROUNDS[::-1])


def _feistel(number: int, rounds: range) -> int:
    left, right = number >> _HALF & _MASK, number & _MASK
    for each in rounds:
        noise = salted_hmac("message cursor", f"{each} {right}", algorithm="sha256").digest()
        left, right = right, left ^ int.from_bytes(noise) & _MASK
    return right << _HALF | left
