from collections.abc import Callable

CHORES: list[tuple[Callable[[], None], float]] = []
