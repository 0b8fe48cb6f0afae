"""The real instrument file at any size, as CSV and as a workbook."""

import re
import zipfile
from xml.sax.saxutils import escape

from stdnum import isin

from venue.refdata.workbook.package import Package, repack

_MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'


def multiplied(real, times):
    """Its header and rows, then copies of the rows under new symbols and ISINs."""
    header, *rows = (line.split(";") for line in real.read_text(encoding="utf-8").splitlines())
    copies = [list(row) for _ in range(times - 1) for row in rows]
    for number, row in enumerate(copies):
        stem = f"GB9{number:08}"
        row[header.index("Instrument ID")] = f"X{number}x"
        row[header.index("ISIN Code")] = stem + isin.calc_check_digit(stem)
    return [header, *rows, *copies]


def write_csv(rows, path):
    path.write_text("".join(";".join(row) + "\n" for row in rows), encoding="utf-8")


def write_xlsx(rows, path):
    """Cells as Excel writes them: numbers as floats, and each text once."""
    letters = [(chr(64 + at // 26) if at >= 26 else "") + chr(65 + at % 26) for at in range(len(rows[0]))]
    texts, lines = {}, []
    for number, row in enumerate(rows, start=1):
        cells = [
            f'<c r="{letter}{number}"><v>{float(text):.17g}</v></c>'
            if re.fullmatch(r"\d*\.?\d+", text)
            else f'<c r="{letter}{number}" t="s"><v>{texts.setdefault(text, len(texts))}</v></c>'
            for letter, text in zip(letters, row, strict=True)
            if text
        ]
        lines.append(f'<row r="{number}" spans="1:{len(row)}">{"".join(cells)}</row>')
    sheet = f"<worksheet {_MAIN}><sheetData>{''.join(lines)}</sheetData></worksheet>"
    strings = f"<sst {_MAIN}>{''.join(f'<si><t>{escape(text)}</t></si>' for text in texts)}</sst>"
    package = Package({"Instruments": sheet.encode()}, [], strings.encode(), b"<styleSheet></styleSheet>", False)
    with zipfile.ZipFile(repack(package)) as parts, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as packed:
        for name in parts.namelist():
            packed.writestr(name, parts.read(name))
