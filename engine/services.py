"""What every book may use of the engine's state."""

from engine.ledger import Ledger
from engine.messages.settings import Settings
from engine.randomness import Randomness
from engine.timers import Timers


class Services:
    def __init__(self) -> None:
        self.settings = Settings()
        self.ledger = Ledger()
        self.timers = Timers()
        self.randomness = Randomness(0)
