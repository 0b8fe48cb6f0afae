import re
from pathlib import Path

from engine.messages.codes import Code

PAGE = Path(__file__).parents[3] / "docs" / "rulebook" / "reject-codes.md"


def test_the_table_has_each_code_once_under_its_name():
    rows = re.findall(r"^\| (\d+) \| `(\w+)` \|", PAGE.read_text(), re.MULTILINE)
    assert rows == [(str(code.value), code.name) for code in sorted(Code)]
