"""import-linter keeps clocks and I/O out of the engine's imports. This covers what needs no import."""

import ast
from pathlib import Path

import engine

FORBIDDEN = {"now", "utcnow", "today", "open", "print", "input", "float", "hash", "id", "eval", "exec"}


def impurities(source):
    for node in ast.walk(ast.parse(source)):
        called = isinstance(node, ast.Call) and (getattr(node.func, "id", None) or getattr(node.func, "attr", None))
        makes_float = isinstance(node, ast.Div) or (isinstance(node, ast.Constant) and isinstance(node.value, float))
        if called in FORBIDDEN or makes_float:
            yield ast.dump(node)


def test_the_engine_reads_no_clock_and_makes_no_float():
    sources = list(Path(engine.__file__).parent.rglob("*.py"))
    assert len(sources) > 20
    assert {path.name: found for path in sources if (found := list(impurities(path.read_text())))} == {}


def test_the_check_notices():
    assert len(list(impurities("datetime.now(); a / b; 0.5; open(f); a // b"))) == 4
