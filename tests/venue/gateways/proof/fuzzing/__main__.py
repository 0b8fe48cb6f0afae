"""`make fuzz`: runs each target for a time, and reports what its inputs have reached."""

import argparse
import inspect
import re
import subprocess
import sys
from collections import Counter
from importlib.util import find_spec
from pathlib import Path

from tests.venue.gateways.proof.fuzzing import fuzzer
from tests.venue.gateways.proof.fuzzing.fuzzer import CHECKOUT

GATEWAYS = CHECKOUT / "venue/gateways"


def fuzz(name, folder, *arguments):
    """Returns the executions and libFuzzer's count of edges. `AssertionError` if an input fails."""
    words = [sys.executable, "-m", fuzzer.__name__, name, folder / name, *arguments]
    done = subprocess.run(words, cwd=CHECKOUT, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, f"{name}:\n{done.stdout[-6000:]}\n{done.stderr[-1500:]}"
    executions = re.search(r"number_of_executed_units: (\d+)", done.stderr)[1]
    return int(executions), int(re.findall(r"cov: (\d+)", done.stderr)[-1])


def lines_reached(targets, folder):
    reached = set()

    def trace(frame, event, argument):
        if frame.f_code.co_filename.startswith(str(GATEWAYS)):
            reached.add((frame.f_code.co_filename, frame.f_lineno))
            return trace
        return None

    sys.settrace(trace)
    try:
        for name, target in targets.items():
            for path in (folder / name / "corpus").iterdir():
                target.run(folder / name, path.read_bytes())
    finally:
        sys.settrace(None)
    return reached


def lines_in_functions(code):
    if code.co_flags & inspect.CO_OPTIMIZED:
        yield from ((code.co_filename, line) for _, _, line in code.co_lines() if line and line != code.co_firstlineno)
    for inner in filter(inspect.iscode, code.co_consts):
        yield from lines_in_functions(inner)


def report_lines(reached):
    files = (path for path in sorted(GATEWAYS.rglob("*.py")) if not path.name.startswith("client"))
    lines = {line for path in files for line in lines_in_functions(compile(path.read_text(), str(path), "exec"))}
    present, hit = (Counter(Path(file).parent for file, _ in each) for each in (lines, lines & reached))
    print("\nLines in functions that the kept inputs run")
    for package, count in sorted(present.items()):
        print(f"  {package.relative_to(CHECKOUT)!s:<32}{hit[package]:>6,} of {count:>5,}  {hit[package] / count:.0%}")


def main():
    targets = fuzzer.load_targets()
    parser = argparse.ArgumentParser(prog="make fuzz ARGS=", description="Fuzzes the gateways with atheris.")
    parser.add_argument("names", nargs="*", metavar="TARGET", help=f"{', '.join(targets)} (default: all)")
    parser.add_argument("--seconds", type=int, default=30, help="for each target (default: 30)")
    parser.add_argument("--folder", type=Path, default=Path("build/fuzz"), help="keeps inputs from run to run")
    asked = parser.parse_args()
    if asked.seconds < 1 or not set(asked.names) <= set(targets):
        parser.error(f"give at least one second, and targets among {', '.join(targets)}")
    if find_spec("atheris") is None:
        sys.exit("atheris is not installed. It is made for Linux on x86-64.")
    chosen, folder, failures = {name: targets[name] for name in asked.names or targets}, asked.folder.resolve(), []
    for name in chosen:
        try:
            executions, edges = fuzz(name, folder, f"-max_total_time={asked.seconds}")
            print(f"{name:<16}{executions:>11,} executions, {edges:>6,} edges", flush=True)
        except AssertionError as failure:
            print(failure, flush=True)
            failures.append(name)
    if failures:
        sys.exit(f"Failed: {', '.join(failures)}. Each input is in its target's folder, under {folder}.")
    report_lines(lines_reached(chosen, folder))


if __name__ == "__main__":
    main()
