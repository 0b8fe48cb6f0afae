"""The demo's visitors are strangers, so they can point the venue at its own simulated providers and nowhere else."""

from collections.abc import Iterable

from django.conf import settings

_simulated: set[tuple[str, int]] = set()


def confine_to(addresses: Iterable[tuple[str, int]]) -> None:
    """Until this is called, a demo allows none."""
    _simulated.clear()
    _simulated.update(addresses)


def confinement_problem(host: str, port: int) -> str | None:
    if not settings.DEMO or (host, port) in _simulated:
        return None
    allowed = ", ".join(f"{host} port {port}" for host, port in sorted(_simulated))
    return f"The demo connects only to its own simulated providers{allowed and ': '}{allowed}."
