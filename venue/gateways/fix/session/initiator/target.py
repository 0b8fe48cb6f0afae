"""Whom the venue calls."""

from msgspec import Struct


class Target(Struct, frozen=True):
    name: str  # in place of a CompID. It holds a colon, as no CompID does, so no member can read its log
    host: str
    port: int
    sender_comp_id: str  # the venue's
    target_comp_id: str
    username: str = ""
    password: str = ""
    tls: bool = False
    heartbeat: int = 30  # seconds
    certificate: str = ""  # PEM, to trust in place of the system's authorities

    def __post_init__(self) -> None:
        if ":" not in self.name:
            raise ValueError(f"{self.name} could be a member's CompID")
        if self.heartbeat < 1:
            raise ValueError("A session that the venue opens has heartbeats")

    def __repr__(self) -> str:
        return f"Target({self.name} at {self.where})"

    @property
    def where(self) -> str:
        return f"{self.host} port {self.port}"
