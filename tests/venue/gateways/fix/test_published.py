from pathlib import Path

from venue.gateways.fix.published import dictionary_files

FOLDER = Path(__file__).parents[4] / "docs" / "gateways" / "dictionaries"


def test_the_manuals_dictionaries_are_current():
    committed = {path.name: path.read_text() for path in FOLDER.glob("*.xml")}
    renew = "python -m venue.gateways.fix.published docs/gateways/dictionaries"
    assert committed == dictionary_files(), f"Renew them: {renew}"
