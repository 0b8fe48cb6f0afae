"""`make bench`: installs the checkout with its compiled engine, and measures that."""

import os
import platform
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.installed.building import copy_tests, install, is_compiled, source_repository
from tests.processes import environment

# With whether each runs when none is named.
BENCHMARKS = {
    "engine_speed": True,
    "scaling": True,
    "nylon_search": True,
    "nylon_speed": True,
    "idle": True,
    "demo_start": True,
    "million_trades": True,
    "refdata_speed": True,
    "feed_speed": True,
    "gateway_speed": True,
    "end_of_day": False,
    "demo_days": False,
}

if __name__ == "__main__":
    names = sys.argv[1:] or [name for name, usual in BENCHMARKS.items() if usual]
    if not set(names) <= set(BENCHMARKS):
        sys.exit(f"The benchmarks are {', '.join(BENCHMARKS)}.")
    with tempfile.TemporaryDirectory(prefix="teal-bench-") as temporary:
        folder = Path(temporary)
        print("Building and installing the compiled engine...", flush=True)
        programs = install(
            folder,
            source_repository(folder / "source"),
            "liquibook",
            "openpyxl",
            "psutil",
            "quickfix-ssl",
            "websockets",
        )
        if not is_compiled(programs):
            sys.exit("The engine did not compile. Install a C compiler and Python's headers.")
        copy_tests(folder)
        print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}", flush=True)
        for name in names:
            run = [programs / "python", "-m", f"tests.benchmarks.{name}"]
            subprocess.run(run, cwd=folder, env=environment(), check=True)
