"""A person with a browser and a script, and what they are told, in a form that can be compared."""

import io
import json
import re
import sqlite3
from contextlib import closing
from typing import NamedTuple
from urllib.parse import quote

from django.contrib.messages import get_messages
from django.db import connection
from django.test import Client
from openpyxl import load_workbook

from console.accounts.rights import rights_of
from console.accounts.tokens import issue
from engine.ids import trade_code
from tests.console.accounts.people import script
from venue.end_of_day.workbook import CONTENT_TYPE as WORKBOOK

# Drawn at random for each page.
_RANDOM = re.compile(r'(name="(?:csrfmiddlewaretoken|request_id)" value="|"X-CSRFToken": ?")[\w-]+')
_HEADERS = ("Content-Type", "Location", "HX-Redirect", "Content-Disposition")


class Answer(NamedTuple):
    status: int
    kind: str  # its content type
    text: str  # with the headers that say anything, and the notice that the next page would show
    body: bytes
    changed: bool  # whether anything was written to the journal or the database

    def without(self, *asked):
        """An answer may repeat the question."""
        text = self.text
        for each in sorted({form for value in asked for form in spellings(value)}, key=len, reverse=True):
            text = text.replace(each, "<asked>")
        return Told(self.status, self.changed, text)


class Told(NamedTuple):
    status: int
    changed: bool
    text: str


def spellings(value):
    if value.isdecimal():
        return {value, f"{int(value):,}", trade_code(int(value))}
    return {value, quote(value, safe=""), value.replace("-", "")}


def cells(body):
    return [cell for sheet in load_workbook(io.BytesIO(body)) for row in sheet.iter_rows() for cell in row]


class Caller:
    def __init__(self, running, person, owner=""):
        self.running, self.person, self.owner, self.firm = running, person, owner, person.firm_id
        self.rights = rights_of(person)
        self.browser = Client()
        self.browser.force_login(person, "django.contrib.auth.backends.ModelBackend")
        self.script = script(issue(person, f"{owner} script", running.clock.now()))
        self.token_id = person.tokens.get().pk

    def ask(self, method, url, data=None, **options):
        by_script = url.startswith("/api/")
        client = self.script if by_script else self.browser
        if by_script and method == "post" and "file" not in data:
            data, options = json.dumps(data, default=str), options | {"content_type": "application/json"}
        self.running.client.await_records()  # so that an earlier command's records are not put down to this request
        with closing(sqlite3.connect(connection.settings_dict["NAME"])) as witness:
            before = self._versions(witness)
            response = getattr(client, method)(url, data, **options)
            body = response.getvalue()
            changed = self._versions(witness) != before
        notices = [str(each) for each in get_messages(response.wsgi_request)]
        client.cookies.pop("messages", None)
        kind = response.get("Content-Type", "")
        shown = "\n".join(str(cell.value) for cell in cells(body)) if kind == WORKBOOK else body.decode()
        text = "\n".join([*(response.get(each, "") for each in _HEADERS), *notices, _RANDOM.sub(r"\1", shown)])
        return Answer(response.status_code, kind, text, body, changed)

    def _versions(self, witness):
        """SQLite's moves on whenever another connection commits a change."""
        return self.running.sequencer.head, witness.execute("PRAGMA data_version").fetchone()
