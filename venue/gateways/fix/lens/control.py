"""What the console tells the router. It reads a provider's session as any other, by its `session_name`."""

from venue.errors import VenueError
from venue.gateways.fix.lens.names import session_name
from venue.gateways.fix.lens.router import Router
from venue.gateways.permit import Kind
from venue.gateways.running import Gateways
from venue.host.turn import Turn


def router_of(gateways: Gateways) -> Router | None:
    router = gateways.by_kind.get(Kind.LENS)
    return router if isinstance(router, Router) else None


async def reset_sequence_numbers(gateways: Gateways, provider: str) -> None:
    """Also of one that is turned off."""
    router, name = router_of(gateways), session_name(provider)

    def step(turn: Turn) -> None:
        if router is None or provider not in turn.state.lens.providers:
            raise VenueError(f"There is no provider {provider}.")
        if name in router.online:
            raise VenueError(f"{provider} is logged on. Its sequence numbers can be reset only while it is not.")
        router.reset_sequence_numbers(turn, name)
        router.note(turn, name, "Sequence numbers reset by market operations")

    await gateways.host.sequencer.in_turn(step)
