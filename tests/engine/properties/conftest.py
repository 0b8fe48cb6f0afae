import pytest

pytest.register_assert_rewrite(
    *(f"tests.engine.properties.{name}" for name in ("agreement", "invariants", "earlier_invariants"))
)
