"""The player's HTTP client. It uses no proxy and follows no redirect, so the token goes only where it was told to."""

import re
import uuid
from collections.abc import Sequence
from contextlib import closing
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from ipaddress import ip_address
from typing import TypeVar
from urllib.parse import urlsplit

import msgspec

from venue.errors import VenueError
from venue.feed.batches import MOST_UPDATES, Batch, Update

T = TypeVar("T")

_ANSWER_WITHIN = 30
_LONGEST_ANSWER = 2_000_000


class Refusal(msgspec.Struct):
    position: int
    reason: str


class _Receipt(msgspec.Struct):
    refused: list[Refusal]


class _Instrument(msgspec.Struct):
    symbol: str
    primary: str


class _Instruments(msgspec.Struct):
    items: list[_Instrument]
    next: int | None


class _Problem(msgspec.Struct):
    error: str


class Link:
    def __init__(self, url: str, token: str, *, plain_http: bool = False) -> None:
        try:
            parts = urlsplit(url)
            self._host, self._port = parts.hostname or "", parts.port
        except ValueError as error:
            raise VenueError(f"The URL cannot be read: {error}.") from error
        extras = parts.query or parts.fragment or parts.username is not None or not re.fullmatch("[!-~]+", url)
        if parts.scheme not in ("http", "https") or not self._host or extras:
            raise VenueError("The URL is the console's address alone, such as http://127.0.0.1:8000.")
        if parts.scheme == "http" and not (plain_http or _is_this_machine(self._host)):
            raise VenueError(f"The token would travel to {self._host} unencrypted. Use https, or add --plain-http.")
        if not re.fullmatch(r"teal_[\w-]+", token, re.ASCII):
            raise VenueError("That is not an API token. One starts with teal_ and has no spaces.")
        self._url, self._secure, self._root = url, parts.scheme == "https", f"{parts.path.rstrip('/')}/api/v1/feed"
        self._headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}

    def primaries(self) -> dict[str, str]:
        """Of the venue's instruments, by symbol."""
        found: dict[str, str] = {}
        cursor: int | None = 0
        while cursor is not None:
            page = self._call("GET", f"/instruments?limit={MOST_UPDATES}&cursor={cursor}", None, _Instruments)
            found |= {each.symbol: each.primary for each in page.items}
            cursor = page.next
        return found

    def send(self, updates: Sequence[Update]) -> list[Refusal]:
        body = msgspec.json.encode(Batch(list(updates), uuid.uuid4().hex))
        return self._call("POST", "/batches", body, _Receipt).refused

    def _call(self, method: str, path: str, body: bytes | None, shape: type[T]) -> T:
        kind = HTTPSConnection if self._secure else HTTPConnection
        try:
            with closing(kind(self._host, self._port or kind.default_port, timeout=_ANSWER_WITHIN)) as connection:
                connection.request(method, self._root + path, body, self._headers)
                response = connection.getresponse()
                status, answer = response.status, response.read(_LONGEST_ANSWER)
        except (OSError, HTTPException, UnicodeError) as error:
            raise VenueError(f"{self._url} did not answer: {error}.") from error
        if 300 <= status < 400:
            raise VenueError(f"{self._url} answered with a redirect, which is not followed. Give the final address.")
        try:
            if status == 200:
                return msgspec.json.decode(answer, type=shape)
            said = msgspec.json.decode(answer, type=_Problem).error
        except (msgspec.MsgspecError, UnicodeError):
            raise VenueError(f"{self._url} answered with status {status}, and not as Teal's API does.") from None
        advice = {401: "The token is unknown, expired or revoked.", 403: "The token is not a feed user's."}
        raise VenueError(f"The venue answered {status}: {advice.get(status, said)}")


def _is_this_machine(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
