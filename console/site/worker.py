"""The Celery worker that `teal serve` and `teal demo` keep beside them: `python -m console.site.worker`."""

import os
import sys
import threading

import django

THREADS = 3  # so that an email does not wait behind a day's reports
_NICENESS = 10  # matching comes first


def _end_with_the_server() -> None:
    """The pipe closes however the server ends. A job that is cut short is done again."""
    sys.stdin.buffer.read()
    os._exit(0)


def main() -> None:
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    os.nice(_NICENESS)
    django.setup()

    from console.site.celery import app
    from venue.jobs import running

    running.begin_shift()
    options = {"without_gossip": True, "without_mingle": True, "without_heartbeat": True}
    app.Worker(pool_cls="threads", concurrency=THREADS, quiet=True, loglevel="WARNING", **options).start()


if __name__ == "__main__":
    main()
