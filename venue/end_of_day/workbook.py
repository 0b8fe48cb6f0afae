"""A report as an xlsx workbook. Unlike CSV it types each cell, so long IDs and leading zeros stay whole."""

import io
import re
import zipfile
from collections.abc import Iterable
from xml.sax.saxutils import escape

from venue.end_of_day.columns import Cell, Kind, Report, Row

MOST_ROWS = 20_000  # it is made on request, in the process that also matches

_EXACT_DIGITS = 15  # a spreadsheet would round a longer number, so that goes as text
_NEEDS_ESCAPE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f"{_SCHEMAS}/spreadsheetml/2006/main"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
CONTENT_TYPE = f"{_TYPE}.sheet"


def _relationship(kind: str, target: str) -> str:
    one = f'<Relationship Id="rId1" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{one}</Relationships>'


_FIXED_PARTS = {
    "[Content_Types].xml": (
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/>'
        f'<Override PartName="/xl/worksheets/sheet1.xml" ContentType="{_TYPE}.worksheet+xml"/></Types>'
    ),
    "_rels/.rels": _relationship("officeDocument", "xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels": _relationship("worksheet", "worksheets/sheet1.xml"),
}


def workbook(report: Report, rows: Iterable[Row]) -> bytes:
    numeric = [column.kind in (Kind.COUNT, Kind.AMOUNT) for column in report.columns]
    headings = "".join(_cell(column.heading, False) for column in report.columns)
    sheets = f'<sheets><sheet name="{report.title}" sheetId="1" r:id="rId1"/></sheets>'
    widths = f'<cols><col min="1" max="{len(numeric)}" width="18" customWidth="1"/></cols>'
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in _FIXED_PARTS.items():
            archive.writestr(name, part)
        archive.writestr("xl/workbook.xml", f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}">{sheets}</workbook>')
        with archive.open("xl/worksheets/sheet1.xml", "w") as sheet:
            sheet.write(f'<worksheet xmlns="{_MAIN}">{widths}<sheetData><row>{headings}</row>'.encode())
            for row in rows:
                sheet.write(f"<row>{''.join(map(_cell, row, numeric))}</row>".encode())
            sheet.write(b"</sheetData></worksheet>")
    return packed.getvalue()


def _cell(value: Cell, numeric: bool) -> str:
    if value is None or value == "":
        return "<c/>"
    text = str(value)
    if numeric and len(text.replace(".", "").strip("-0")) <= _EXACT_DIGITS:
        return f"<c><v>{text}</v></c>"
    text = _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", escape(text))
    return f'<c t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
