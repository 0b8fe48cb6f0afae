from importlib.util import find_spec

import pytest

from tests.venue.gateways.proof.fuzzing.__main__ import fuzz
from tests.venue.gateways.proof.fuzzing.targets import TARGETS

RUNS = 300


@pytest.mark.slow
@pytest.mark.skipif(find_spec("atheris") is None, reason="atheris is not installed; it is made for Linux on x86-64")
@pytest.mark.parametrize("name", TARGETS)
def test_a_short_seeded_run_finds_nothing(name, tmp_path):
    runs = max(RUNS, 2 * len(list(TARGETS[name].seeds())))  # the seeds use up runs too
    executions, _ = fuzz(name, tmp_path, "-seed=1", f"-runs={runs}")
    assert executions >= runs
    assert any(not path.name.startswith("seed") for path in (tmp_path / name / "corpus").iterdir()), "no guidance"
