"""The search's bound. It counts work rather than time, so that a replay gives the same trades."""


class Budget:
    def __init__(self, steps: int) -> None:
        self.left = steps

    def spend(self, steps: int) -> bool:
        """False, and nothing is spent, if that many are not left."""
        if steps > self.left:
            return False
        self.left -= steps
        return True
