import re
from pathlib import Path

from venue.gateways.fix.tables import fields_in
from venue.gateways.fix.trading.layouts import DICTIONARY

PAGE = Path(__file__).parents[5] / "docs" / "gateways" / "fix-trading.md"
EARLIER_SERVICES = PAGE.with_name("drop-copy.md").read_text().partition("## FIX 4.4 orders")[2].partition("\n## ")[0]


def test_the_page_names_every_message_and_field():
    page = " ".join((PAGE.read_text() + EARLIER_SERVICES).split())
    layouts = [layout for layout in DICTIONARY.application if layout.type != "j"]
    named = {f"{layout.name} ({layout.type})" for layout in layouts}
    named |= {f"{field.name} ({field.tag})" for layout in layouts for field in fields_in(layout.parts)}
    assert named - set(re.findall(r"\w+ \(\w+\)", page)) == set()
