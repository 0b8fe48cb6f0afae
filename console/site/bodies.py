"""Keeps a request's body from costing the event loop, or the disk, more than it should."""

import json
from typing import Any

from daphne import http_protocol

MAX_BODY_BYTES = 64 * 2**20  # above the limit on an upload, which has a message of its own
_LINGER_SECONDS = 5  # a sender that is cut off at once never reads the answer

_PROBLEM = json.dumps({"error": "The request is too large. A file may have at most 50 MB.", "fields": {}}).encode()
_TOO_LARGE = b"\r\n".join(
    [
        b"HTTP/1.1 413 Content Too Large",
        b"Content-Type: application/json",
        b"Content-Length: %d" % len(_PROBLEM),
        b"Connection: close",
        b"",
        _PROBLEM,
    ]
)


class BoundedRequest(http_protocol.WebRequest):  # type: ignore[misc]
    """Daphne stores a whole body of any size before Django sees who sent it, and Twisted parses forms in vain."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, parsePOSTFormSubmission=False, **options)
        self._received = 0
        self._refused = False

    def gotLength(self, length: int | None) -> None:
        super().gotLength(length)
        self._refuse_above_limit(length or 0)

    def handleContentChunk(self, data: bytes) -> None:
        self._received += len(data)
        self._refuse_above_limit(self._received)
        if not self._refused:
            super().handleContentChunk(data)

    def requestReceived(self, command: bytes, path: bytes, version: bytes) -> None:
        if self._refused:
            self.channel.loseConnection()
        else:
            super().requestReceived(command, path, version)

    def _refuse_above_limit(self, size: int) -> None:
        if size > MAX_BODY_BYTES and not self._refused:
            self._refused = True
            self.channel.transport.write(_TOO_LARGE)
            self.channel.callLater(_LINGER_SECONDS, self.channel.transport.loseConnection)


def bound_bodies() -> None:
    http_protocol.WebRequest = BoundedRequest  # Daphne has no setting for it
