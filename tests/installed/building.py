"""Builds and installs Teal as a user would, away from the checkout."""

import shutil
import subprocess
import sys
from pathlib import Path

from tests.processes import environment

CHECKOUT = Path(__file__).parents[2]


def source_repository(folder):
    """A git repository of the checkout as it stands, committed or not."""
    names = subprocess.check_output(["git", "ls-files", "-z", "-co", "--exclude-standard"], cwd=CHECKOUT, text=True)
    for name in filter(None, names.split("\0")):
        if (CHECKOUT / name).exists():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(CHECKOUT / name, folder / name)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], [*identity, "commit", "-m", "A copy to build from"]):
        subprocess.run(["git", *step], cwd=folder, check=True, capture_output=True)
    return folder


def install(folder, *requirements, **variables):
    """Into a new virtual environment. Returns its folder of programs."""
    programs = folder / "venv/bin"
    subprocess.run([sys.executable, "-m", "venv", programs.parent], check=True)
    pip = [programs / "pip", "install", "-q", "--disable-pip-version-check", "-c", CHECKOUT / "constraints.txt"]
    subprocess.run([*pip, *requirements], cwd=folder, env=environment() | variables, check=True)
    return programs


def is_compiled(programs):
    where = [programs / "python", "-c", "import engine.lit.matching as module; print(module.__file__)"]
    path = Path(subprocess.check_output(where, cwd=programs, env=environment(), text=True).strip())
    assert path.is_relative_to(programs.parent)
    return path.suffix == ".so"


def copy_tests(folder):
    """Beside no source, so that they import the installed package."""
    shutil.copytree(CHECKOUT / "tests", folder / "tests", ignore=shutil.ignore_patterns("__pycache__"))
