"""`<script>` and `=1+1` stay text on every page, in every dialog and in every file."""

import csv
import io
import re
from pathlib import Path

import pytest
from django.conf import settings

from console.actions.catalogue import BY_NAME
from console.operations.finding.audit_filter import NEWEST_FIRST
from console.operations.finding.paging import PAGE_SIZE
from tests.console.isolation.callers import WORKBOOK, cells
from tests.console.isolation.doors import actions, doors, queries_of
from tests.console.isolation.hostile import DESK, TEXT, Typist, free_text
from tests.console.isolation.world import OTHER, TODAY
from venue.alerts.models import Alert
from venue.end_of_day.files import FILES, REPORTS
from venue.end_of_day.firm_reports import FIRM_REPORTS
from venue.records.models import AuditEntry, Order, Trade
from venue.refdata.models import Version
from venue.uploads.models import Publication, Upload


@pytest.fixture(scope="module")
def typist(world):
    typist = Typist(world)
    typist.everywhere()
    return typist


def faults(answer):
    """Each place where the text would be run."""
    if answer.kind == WORKBOOK:
        return [cell.value for cell in cells(answer.body) if cell.data_type == "f"]
    if answer.kind.startswith("text/csv"):
        rows = (
            row for mark in ",;" for row in csv.reader(io.StringIO(answer.body.decode(), newline=""), delimiter=mark)
        )
        return [cell for row in rows for cell in row if cell.startswith("=")]
    if answer.kind.startswith("text/html"):
        return re.findall(r'.{0,60}(?:1\+1"|<script>)', answer.body.decode())
    assert answer.kind.startswith(("application/json", "text/plain", "application/xml")), answer.kind
    return []


def values_for(typist):
    """For each parameter of a route, what has the text in it."""

    def newest(model):
        return list(model.objects.order_by("-pk").values_list("pk", flat=True)[:1])

    return {
        **{"firm": [OTHER], "comp_id": [DESK], "market": ["TRQX"], "symbol": ["HERp"], "primary": ["XPAR"]},
        **{"trading_day": [TODAY], "firm_report": FIRM_REPORTS, "report_name": REPORTS, "file_key": FILES},
        **{"slug": ["trqx-instruments"], "step": [1], "assessment": [1], "token": ["none"], "scene": ["halt"]},
        "username": [typist.admin.person.username, "feed"],
        "dictionary": ["teal-trading.xml"],
        "provider": ["POOL1", "POOL2"],
        "upload_id": [typist.upload],
        "order_id": [*newest(Order), typist.world.held[DESK]["live"][0]],
        "trade_id": newest(Trade),
        "number": {*newest(Alert), *newest(Upload), *newest(Version)},
        "file_name": [name for each in Publication.objects.exclude(files=None) for name in each.files],
    }


def with_older_pages(door, values):
    """Some of the text is only in the audit log, and there is more of it than a page holds."""
    urls = list(map(door.url, door.fillings(values.__getitem__)))
    if door.name == "audit":
        urls += [
            f"{urls[0]}?before={each}"
            for each in AuditEntry.objects.order_by(*NEWEST_FIRST).values_list("pk", flat=True)[::PAGE_SIZE]
        ]
    return urls


def test_every_field_of_free_text_is_filled(typist):
    fields = {(action.name, name) for action in BY_NAME.values() for name in free_text(action)}
    assert fields - typist.typed.keys() == set()
    assert len(fields) > 30


def test_stored_text_stays_text_on_every_page_and_in_every_file(typist):
    values, found, shown, kinds = values_for(typist), [], set(), set()
    for caller in (typist.admin, typist.supervisor):
        for door in (each for each in doors(caller) if each.method == "get"):
            if caller is typist.supervisor and door.path.startswith(("/portal/", "/api/v1/firms/")):
                continue  # as the administrator saw them
            for url in with_older_pages(door, values):
                answer = caller.ask("get", url)
                found += [(url, each) for each in faults(answer)]
                if numbers := re.findall(r"script(?:>|&gt;)(\d\d)", answer.text) if "json" not in answer.kind else ():
                    shown.update(numbers)
                    kinds.add(answer.kind.partition(";")[0])
    assert found == []
    assert [place for place, text in typist.typed.items() if text.removeprefix(TEXT) not in shown] == []
    assert kinds == {"text/html", "text/csv", WORKBOOK}


def test_text_in_a_link_stays_text_on_every_page(typist):
    values, found, echoes = values_for(typist), [], 0
    caller = typist.supervisor
    for door in (each for each in doors(caller) if each.is_page):
        for filling in door.fillings(values.__getitem__)[:1]:
            if query := dict.fromkeys(queries_of(caller, door, filling), TEXT):
                answer = caller.ask("get", door.url(filling), query)
                found += [(door.name, each) for each in faults(answer)]
                echoes += "&lt;script&gt;" in answer.text
    assert (found, echoes > 10) == ([], True)


def test_text_stays_text_in_every_dialog_whether_stored_or_from_a_link(typist):
    found, echoes = [], 0
    for action in BY_NAME.values():
        caller = typist.admin if action in actions(typist.admin) else typist.supervisor
        linked = dict.fromkeys(action.form.base_fields.keys() - {"firm"}, TEXT)
        for query in (linked, {"comp_id": f"{DESK}2", "market": "TRQX", "symbol": "HERp"}):
            answer = caller.ask("get", f"/actions/{action.name}/", query, headers={"HX-Request": "true"})
            found += [(action.name, each) for each in faults(answer)]
            echoes += "&lt;script&gt;" in answer.text
    assert (found, echoes > len(BY_NAME) / 2) == ([], True)


def test_no_script_writes_a_live_value_as_markup():
    scripts = [path for folder in settings.STATICFILES_DIRS for path in Path(folder).glob("js/*.js")]
    writing = re.compile(r"(inner|outer)HTML\s*\+?=[^=]|insertAdjacentHTML|document\.write")
    assert (len(scripts) > 5, [path.name for path in scripts if writing.search(path.read_text())]) == (True, [])
