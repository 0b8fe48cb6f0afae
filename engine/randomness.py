"""Random numbers that follow from the day's seed, and that cannot be foreseen without it."""

from hashlib import blake2b


class Randomness:
    def __init__(self, seed: int, draws: int = 0) -> None:
        self.seed = seed
        self.draws = draws

    def up_to(self, most: int) -> int:
        """A whole number from 0 to `most` inclusive."""
        self.draws += 1
        # A hash rather than `random.Random`, whose state can be worked out from its output.
        digest = blake2b(f"{self.seed}:{self.draws}".encode(), digest_size=16).digest()
        return int.from_bytes(digest, "big") % (most + 1)
