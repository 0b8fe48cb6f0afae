"""What is remembered of a CompID's FIX session. It is committed with the batch that changed it."""

from typing import Final

from msgspec import Struct, msgpack

from venue.host.turn import Turn

_ENCODER: Final = msgpack.Encoder()
_DECODER: Final = msgpack.Decoder(tuple[str, str, object])


class Session(Struct):
    name: str  # of its saved value and of its shelf
    epoch: int = 0  # counts resets, so that a number from before one is never taken for a number after it
    next_in: int = 1
    next_out: int = 1
    # Messages on the shelf have no sequence number yet. They are counted by themselves.
    shelved: int = 0
    delivered: int = 0
    doubtful: int = 0  # those up to here carry PossResend
    connected: bool = False  # still true at a logon only if the venue went down under the last connection
    parties: list[str] = []  # of a session that the venue opens: the two CompIDs that these numbers belong to
    address: str = ""  # and where it was last opened

    @property
    def stream(self) -> str:
        """Under which the log keeps what can be sent again."""
        return f"{self.name}:{self.epoch}"

    def save(self, turn: Turn) -> None:
        turn.annex.save(self.name, self)

    def reset(self, turn: Turn) -> None:
        """What waits on the shelf is still owed."""
        self.epoch += 1
        self.next_in = self.next_out = 1
        self.save(turn)

    def start_afresh(self, turn: Turn) -> None:
        turn.annex.unshelve(self.name, self.shelved)
        self.shelved = self.delivered = self.doubtful = 0
        self.connected = False
        self.reset(turn)

    def shelve(self, turn: Turn, type: str, body: str, subject: object) -> bytes:
        self.shelved += 1
        kept = _ENCODER.encode((type, body, subject))
        turn.annex.shelve(self.name, self.shelved, kept)
        self.save(turn)
        return kept


def unshelved(kept: bytes) -> tuple[str, str, object]:
    return _DECODER.decode(kept)
