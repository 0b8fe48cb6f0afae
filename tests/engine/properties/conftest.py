import pytest

pytest.register_assert_rewrite("tests.engine.properties.agreement", "tests.engine.properties.invariants")
