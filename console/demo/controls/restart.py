"""A reset: the process stops cleanly, and is replaced by the same command on the same port."""

import os
import signal
import sys
import threading
from collections.abc import Callable

from venue.host import demo_reset
from venue.host.data_directory import DataDirectory

_TIME_TO_ANSWER = 0.3  # seconds, for the request that asked


class Restart:
    def __init__(self, data: DataDirectory, port: int, check: Callable[[], object]) -> None:
        """`check` raises `VenueError` if the command would now fail."""
        self._data = data
        self._port = port
        self._check = check
        self._asked = False
        self._asking = threading.Lock()

    def ask(self, who: str) -> None:
        with self._asking:
            if not self._asked:
                self._check()
                demo_reset.order(self._data, who)
                self._asked = True
                threading.Timer(_TIME_TO_ANSWER, os.kill, (os.getpid(), signal.SIGTERM)).start()

    def if_asked(self) -> None:
        """Once the venue has stopped. Its lock and its sockets close as the process is replaced."""
        if self._asked:
            print("\nThe demo is being reset.\n", flush=True)
            os.execv(sys.executable, [sys.executable, *sys.orig_argv[1:], "--port", str(self._port)])


current: Restart | None = None  # set by `teal demo`
