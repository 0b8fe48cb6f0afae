import subprocess
import sys
from pathlib import Path

import pytest

from tests.processes import Server, environment

pytestmark = pytest.mark.slow

EXAMPLES = Path(__file__).parents[4] / "docs/gateways/examples"


@pytest.fixture(scope="module")
def demo_file(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("examples") / "data", "demo", "--still") as server:
        yield server.data / "demo.json"


def printed_by(example, demo_file):
    words = [sys.executable, EXAMPLES / example, demo_file]
    done = subprocess.run(words, capture_output=True, text=True, timeout=90, env=environment(), cwd=demo_file.parent)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.splitlines()


@pytest.mark.parametrize("run", ["first", "again"])
def test_the_native_example_trades_and_recovers(demo_file, run):
    assert printed_by("native.py", demo_file) == [
        "bid: NEW, 100 left",
        "larger: REPLACED, 150 left",
        "offer: NEW, 60 left",
        "offer: TRADE, 60 at 100, 0 left",
        "larger: TRADE, 60 at 100, 90 left",
        "enough: CANCELLED, 0 left",
    ]


@pytest.mark.parametrize("run", ["first", "again"])
def test_the_quickfix_example_enters_amends_and_cancels(demo_file, run):
    assert printed_by("quickfix_trader.py", demo_file) == [
        "Logged on: FIXT.1.1:GANNET-FIX->FGW",
        "bid: ExecType 0, 100 left",
        "larger: ExecType 5, 150 left",
        "enough: ExecType 4, 0 left",
    ]
