"""The zip file that a workbook is."""

import io
import posixpath
import zipfile
from typing import NamedTuple

from venue.refdata.sheet import MAX_BYTES, Unreadable
from venue.refdata.workbook.markup import elements

_MOST_ENTRIES = 10_000
_MOST_SHEETS = 100
_BOOK = "xl/workbook.xml"
_LINKS = "xl/_rels/workbook.xml.rels"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


class Package(NamedTuple):
    sheets: dict[str, bytes]  # the visible worksheets, by name
    hidden: list[str]
    strings: bytes
    styles: bytes
    counts_from_1904: bool


def unpack(content: bytes) -> Package:
    if content.count(b"PK\x01\x02") > _MOST_ENTRIES:
        raise Unreadable(f"The file is an archive with more than the limit of {_MOST_ENTRIES:,} parts")
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_BYTES:
            limit = f"Unpacked, the file is larger than the limit of {MAX_BYTES // 1_000_000} MB"
            raise Unreadable(f"{limit}: save the sheet as CSV, which takes less room")
        entries = {entry.filename.replace("\\", "/").lower(): entry for entry in archive.infolist()}
        if _BOOK not in entries:
            raise Unreadable(f"The file is {_other_format(entries)}: save the table as CSV or as .xlsx")

        def take(name: str) -> bytes:
            entry = entries.pop(name.lower())  # once only, or many sheets could share one large part
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ValueError("Only deflation can be stopped at a given size")
            with archive.open(entry) as part:
                return part.read(entry.file_size + 1)  # a part that is larger than it says fails its checksum

        book = elements(take(_BOOK), ("sheet", "workbookPr"))
        links = {link["Id"]: link for _, link in elements(take(_LINKS), ("Relationship",))}
        listed = [attributes for name, attributes in book if name == "sheet"]
        if len(listed) > _MOST_SHEETS:
            raise Unreadable(f"The workbook has more than the limit of {_MOST_SHEETS} sheets")
        sheets, hidden = {}, []
        for sheet in listed:
            link = links[{key.rpartition(":")[2]: value for key, value in sheet.items()}["id"]]
            if sheet.get("state", "visible") != "visible":
                hidden.append(sheet["name"])
            elif link["Type"].endswith("/worksheet"):
                sheets[sheet["name"]] = take(posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/"))
        strings = take("xl/sharedstrings.xml") if "xl/sharedstrings.xml" in entries else b"<sst></sst>"
        styles = take("xl/styles.xml") if "xl/styles.xml" in entries else b"<styleSheet></styleSheet>"
    return Package(sheets, hidden, strings, styles, any(each.get("date1904") in ("1", "true") for _, each in book))


def repack(package: Package) -> io.BytesIO:
    """A workbook of these parts alone, so that calamine sees nothing that has not been measured."""
    numbers = range(len(package.sheets))
    sheets = "".join(f'<sheet name="{n}" sheetId="{n + 1}" r:id="s{n}"/>' for n in numbers)
    links = "".join(_link(f"s{n}", "worksheet", f"worksheets/{n}.xml") for n in numbers)
    parts: dict[str, str | bytes] = {
        "_rels/.rels": f"<Relationships>{_link('book', 'officeDocument', _BOOK)}</Relationships>",
        _BOOK: f'<workbook xmlns:r="{_RELATIONSHIPS}"><workbookPr date1904="{package.counts_from_1904:d}"/>'
        f"<sheets>{sheets}</sheets></workbook>",
        _LINKS: f"<Relationships>{links}</Relationships>",
        "xl/sharedStrings.xml": package.strings,
        "xl/styles.xml": package.styles,
        **{f"xl/worksheets/{n}.xml": xml for n, xml in enumerate(package.sheets.values())},
    }
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    packed.seek(0)
    return packed


def _link(name: str, kind: str, target: str) -> str:
    return f'<Relationship Id="{name}" Type="{_RELATIONSHIPS}/{kind}" Target="{target}"/>'


def _other_format(entries: dict[str, zipfile.ZipInfo]) -> str:
    if "content.xml" in entries:
        return "an OpenDocument file (.ods)"
    return "a binary workbook (.xlsb)" if "xl/workbook.bin" in entries else "a zip archive, and not an Excel workbook"
