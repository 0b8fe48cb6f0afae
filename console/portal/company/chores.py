from collections.abc import Callable

from venue import client
from venue.profiles.uploads import forget_old


def forget_old_uploads() -> None:
    forget_old(client.now())


CHORES: list[tuple[Callable[[], None], float]] = [(forget_old_uploads, 600)]
