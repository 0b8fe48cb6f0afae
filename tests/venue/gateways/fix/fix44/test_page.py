import re
from pathlib import Path

from venue.gateways.fix.fix44.layouts import DICTIONARY
from venue.gateways.fix.tables import fields_in

PAGE = Path(__file__).parents[5] / "docs" / "gateways" / "fix44.md"


def test_the_page_names_every_message_and_field():
    page = " ".join(PAGE.read_text().split())
    named = {f"{layout.name} ({layout.type})" for layout in DICTIONARY.application}
    named |= {f"{field.name} ({field.tag})" for layout in DICTIONARY.application for field in fields_in(layout.parts)}
    assert named - set(re.findall(r"\w+ \(\w+\)", page)) == set()
