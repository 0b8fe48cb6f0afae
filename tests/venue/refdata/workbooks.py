"""Workbooks as a spreadsheet saves them, and as none would."""

import io
import re
import zipfile

import openpyxl

SHEET = "xl/worksheets/sheet1.xml"


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def typed(text):
    """The rows of a file with semicolons, with numbers where a spreadsheet would see them."""
    lines = (line.split(";") for line in text.splitlines())
    return [[float(cell) if re.fullmatch(r"\d*\.?\d+", cell) else cell or None for cell in line] for line in lines]


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def parts_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file.getvalue()


def edited(content, pattern, new, part=SHEET):
    parts = parts_of(content)
    parts[part], count = re.subn(pattern.encode(), new.encode(), parts[part], count=1)
    assert count
    return zipped(parts)
