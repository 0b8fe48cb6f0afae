"""The QuickFIX dictionaries that members are given.

`python -m venue.gateways.fix.published docs/gateways/dictionaries` renews the copies in the manual.
"""

import argparse
from pathlib import Path

from venue.gateways.catalogue import GATEWAYS
from venue.gateways.fix.dictionary import Dictionary
from venue.gateways.fix.gateway import FixGateway
from venue.gateways.fix.quickfix_xml import application_xml, combined_xml, transport_xml
from venue.gateways.permit import FOR_MEMBERS, Kind


def files_of(dictionary: Dictionary) -> dict[str, str]:
    """By file name: the transport dictionary, and then the application's. Before FIXT, one file is both."""
    if not dictionary.transport.is_fixt:
        return {f"teal-{dictionary.name}.xml": combined_xml(dictionary)}
    transport = dictionary.transport.begin_string.replace(".", "").lower()
    return {
        f"teal-{transport}.xml": transport_xml(dictionary),
        f"teal-{dictionary.name}.xml": application_xml(dictionary),
    }


def dictionary_files(kind: Kind | None = None) -> dict[str, str]:
    """Those of one gateway, or of all. A gateway that does not speak FIX has none."""
    kinds = [each for each in FOR_MEMBERS if kind in (None, each)]
    wanted = (each for each in GATEWAYS if issubclass(each, FixGateway) and each.kind in kinds)
    return {name: text for gateway in wanted for name, text in files_of(gateway.dictionary).items()}


def main() -> None:
    parser = argparse.ArgumentParser(description="Writes the QuickFIX dictionaries of the FIX gateways.")
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in dictionary_files().items():
        (folder / name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
