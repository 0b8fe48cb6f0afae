"""The listed instruments alone, for what needs none of their figures."""

from engine.messages.definitions import Instrument
from engine.state import State


def listed_instruments(state: State) -> list[Instrument]:
    return [listing.instrument for listing in state.listings if listing.listed]
