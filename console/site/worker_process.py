"""Keeps the venue's own worker running."""

import logging
import os
import subprocess
import sys

log = logging.getLogger(__name__)

CHECK_EVERY = 2.0


class WorkerProcess:
    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    async def keep_running(self) -> None:
        if self._process is not None:
            if self._process.poll() is None:
                return
            log.warning("The worker ended with status %d, and is being started again", self._process.returncode)
        # In a session of its own, so that Ctrl-C reaches the server alone. The worker ends when its input closes.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "console.site.worker"],
            stdin=subprocess.PIPE,
            start_new_session=True,
            env=os.environ | {"C_FORCE_ROOT": "1", "PYTHONWARNINGS": "ignore:You're running the worker with superuser"},
        )

    def stop(self) -> None:
        """A job that is cut short is done again."""
        if self._process is not None:
            self._process.kill()
            self._process.wait()
