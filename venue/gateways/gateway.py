"""What every gateway is to the host and to the console."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar, NamedTuple, TypeVar

import msgspec

from engine.messages.commands import Disconnected
from venue.gateways.logons import Logons
from venue.gateways.options import Options, ThrottleOptions
from venue.gateways.permit import TRADING, Kind, Permit
from venue.gateways.shares import Shares
from venue.gateways.tally import Tally
from venue.gateways.throttle import Throttle
from venue.gateways.wire_time import WireTime
from venue.host.annex import Direction
from venue.host.annex_reader import AnnexReader
from venue.host.journal import Entry
from venue.host.sequencer import Sequencer
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.line import Line

T = TypeVar("T")


@dataclass(frozen=True)
class Host:
    """What the gateways share."""

    sequencer: Sequencer
    annex: AnnexReader
    logons: Logons
    time: WireTime
    options: Options
    shares: Shares = field(default_factory=Shares)


class Saved:
    """The annex's values as the venue started."""

    def __init__(self, values: Mapping[str, bytes]) -> None:
        self._values = values

    def get(self, name: str, shape: type[T]) -> T | None:
        return msgspec.json.decode(self._values[name], type=shape) if name in self._values else None

    def under(self, prefix: str, shape: type[T]) -> dict[str, T]:
        """By the rest of their names."""
        found = {name: body for name, body in self._values.items() if name.startswith(prefix)}
        return {name.removeprefix(prefix): msgspec.json.decode(body, type=shape) for name, body in found.items()}


class Field(NamedTuple):
    """Of a decoded message."""

    place: str  # a tag, or an offset
    name: str
    value: str
    meaning: str = ""


class Gateway:
    """Methods that take a turn may change what is stored. Whatever they send leaves after that turn's commit."""

    kind: ClassVar[Kind]
    title: ClassVar[str]
    listeners: ClassVar[tuple[str, ...]]  # TCP, by their names in `demo.json` and `gateways.toml`
    sections: ClassVar[tuple[str, ...]] = ()  # the tables of `gateways.toml` that it reads
    message_names: ClassVar[Mapping[str, str]] = {}  # by the `kind` under which a message is logged

    def __init__(self, host: Host) -> None:
        self.host = host
        self.permits: dict[str, Permit] = {}  # this gateway's own, by CompID
        self.online: dict[str, Line] = {}  # each logged-on CompID's main connection
        self.tallies: defaultdict[str, Tally] = defaultdict(Tally)
        throttling = host.options.section("throttle", ThrottleOptions)
        self.throttles: defaultdict[str, Throttle] = defaultdict(lambda: Throttle(throttling))
        # Whether each session has cancel on disconnect, which cannot change while it lasts (TQ301 3.7).
        self.cancelling: dict[str, bool] = {}
        self._name = self.kind.value

    def line(self, listener: str) -> "Line":
        """For a new connection."""
        raise NotImplementedError

    def restore(self, saved: Saved) -> None:
        """Before the first batch. `permits` is filled by then, and `sequencer.peek` may be used."""

    async def recall(self) -> None:
        """Just after `restore`, for what has to be read back from a shelf or the log."""

    def resume(self, turn: Turn) -> None:
        """The first turn after a start, once the sessions that the last run left open have been `lost`."""

    async def open(self, address: str, port_for: Callable[[str], int]) -> dict[str, int]:
        """Starts whatever it has beside its listeners, and returns those ports by name.

        `port_for` gives the port that a name has by default, or 0 where any free one will do.
        """
        return {}

    def drop_connections(self) -> None:
        """Those that it opened itself, as the venue stops or fails."""

    async def close(self) -> None:
        """After the last batch."""

    def follow(self, turn: Turn, entry: Entry, origin: object) -> None:
        """Hears every event, whoever caused it. It may send, but not apply a command."""

    def start_day(self, turn: Turn) -> None:
        """Between the old day's last event and the new day's first. The shelves have just been cleared."""

    def permits_changed(self, turn: Turn, before: Mapping[str, Permit]) -> None:
        """`permits` has been replaced. The sessions that it no longer allows have been dismissed."""

    def lost(self, turn: Turn, comp_id: str) -> None:
        """The session has ended, for whatever reason, a failure of the venue among them."""
        if self.kind in TRADING:
            turn.apply(Disconnected(comp_id, self.cancelling.pop(comp_id)))

    def numbers(self, comp_id: str) -> dict[str, int]:
        """Its sequence numbers and request counts, by a label for the console."""
        return {}

    def reset_sequence_numbers(self, turn: Turn, comp_id: str) -> bool:
        """For a CompID that is not logged on. False if this gateway has none to reset."""
        return False

    def reset_request_counts(self, turn: Turn, comp_id: str) -> bool:
        return False

    @classmethod
    def decode(cls, body: bytes) -> list[Field]:
        """A logged message, however malformed, for the console."""
        raise NotImplementedError

    def log(
        self, turn: Turn, comp_id: str, direction: Direction, kind: str, body: bytes, stream: str = "", number: int = 0
    ) -> None:
        turn.annex.log(comp_id, self._name, direction, kind, body, stream, number)

    def note(self, turn: Turn, comp_id: str, sentence: str) -> None:
        """Only under a CompID of this gateway, so that strangers cannot fill the log."""
        if comp_id in self.permits:
            self.log(turn, comp_id, Direction.NOTE, "", sentence.encode(errors="replace"))

    def mark_online(self, turn: Turn, comp_id: str, line: "Line | None") -> None:
        if line is None:
            del self.online[comp_id]
        else:
            self.online[comp_id] = line
            trader = turn.state.traders.get(comp_id)
            self.cancelling[comp_id] = trader is not None and trader.user.cancel_on_disconnect
        turn.annex.save(f"online:{self.kind}:{comp_id}", None if line is None else self.cancelling[comp_id])

    def end_abandoned_sessions(self, turn: Turn, saved: Saved) -> None:
        self.cancelling = saved.under(f"online:{self.kind}:", bool)
        for comp_id in list(self.cancelling):
            turn.annex.save(f"online:{self.kind}:{comp_id}", None)
            self.note(turn, comp_id, "Session ended: the venue was stopped")
            self.lost(turn, comp_id)
