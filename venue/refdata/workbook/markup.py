"""Walks a workbook's XML without building a tree of it."""

from collections.abc import Callable, Collection
from xml.parsers import expat

_DEEPEST = 50
_MOST_ELEMENTS = 200_000

Attributes = dict[str, str]


def walk(
    xml: bytes, opened: Callable[[str, Attributes], None], closed: Callable[[str, str], None] | None = None
) -> None:
    """Names come without their prefix, and `closed` gets the text before the closing tag. Raises ValueError."""
    depth = 0
    text: list[str] = []

    def start(name: str, attributes: Attributes) -> None:
        nonlocal depth
        depth += 1
        if depth > _DEEPEST:
            raise ValueError("The XML is nested too deeply")
        text.clear()
        opened(name.rpartition(":")[2], attributes)

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1
        if closed:
            closed(name.rpartition(":")[2], "".join(text))
        text.clear()

    def refuse(*_: object) -> None:
        raise ValueError("The XML declares a document type")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text.append
    parser.StartDoctypeDeclHandler = refuse  # and with it entities, which could expand without limit
    try:
        parser.Parse(xml, True)
    except expat.ExpatError as error:
        raise ValueError(str(error)) from error


def elements(xml: bytes, names: Collection[str]) -> list[tuple[str, Attributes]]:
    """Those with one of the names, in order."""
    found: list[tuple[str, Attributes]] = []

    def opened(name: str, attributes: Attributes) -> None:
        if name in names:
            found.append((name, attributes))
            if len(found) > _MOST_ELEMENTS:
                raise ValueError("The XML has too many elements")

    walk(xml, opened)
    return found
