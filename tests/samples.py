"""Real files, which the project does not contain. TEAL_SAMPLES names their folder."""

import os
from pathlib import Path

INSTRUMENTS = "20190813_TRQX_Instrument.csv"
TICK_TABLES = "tick_tables.csv"
AAPL = "AAPL_2012-06-21_34200000_37800000_message_50.csv"


def find(name):
    folder = os.environ.get("TEAL_SAMPLES")
    if not folder:
        return None
    path = Path(folder, name).absolute()
    if not path.exists():
        raise FileNotFoundError(f"TEAL_SAMPLES is set, but there is no {path}")
    return path


def need(name):
    import pytest

    return find(name) or pytest.skip(f"needs {name}: set TEAL_SAMPLES to its folder")
