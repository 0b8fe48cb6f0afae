"""People with real passwords and authenticator apps, and scripts with tokens."""

import base64
import re
import uuid

from django.test import Client
from django_otp.oath import totp

from console.accounts import changes
from console.accounts.models import Role
from tests.console.acting import form_for
from venue.records.audit import Actor
from venue.records.models import AuditEntry

PASSWORD = "correct horse battery"
SHELL = Actor("root (shell)", "", 0)


def sign_in(name, password=PASSWORD):
    client = Client()
    client.post("/sign-in/", {"username": name, "password": password})
    return client


def person(name, role=Role.OPERATOR):
    changes.add_person(SHELL, name, role, PASSWORD)
    return sign_in(name)


def code(key, steps_ahead=0):
    """Setting up spends the present code. The next is accepted too, as from a phone whose clock is fast."""
    return f"{totp(base64.b32decode(key.replace(' ', '')), drift=steps_ahead):06}"


def enrol(client):
    """Returns the key and the recovery codes."""
    key = re.search(r'id="key">([^<]+)', client.get("/account/two-factor/").text)[1]
    page = client.post("/account/two-factor/", {"password": PASSWORD, "code": code(key)}).text
    return key, re.findall(r"<li><code>([^<]+)", page)


def sent_to(client):
    """Where asking for a page leads, or None if it is shown."""
    response = client.get("/users/")
    return None if response.status_code == 200 else response.url.partition("?")[0]


def secret_from(client, name, /, **fields):
    page = client.post(f"/actions/{name}/", form_for(client, name, **fields)).text
    return re.search(r'id="secret"[^>]* value="([^"]+)"', page)[1]


def script(token):
    return Client(headers={"Authorization": f"Bearer {token}"})


def own_script(client, days=30):
    return script(secret_from(client, "make-token", label="a script", days=days))


def call(client, name, /, **fields):
    body = {"request_id": str(uuid.uuid4()), "reason": "a test"} | fields
    return client.post(f"/api/v1/actions/{name}", body, "application/json")


def status_of(client):
    return client.get("/api/v1/users").status_code


def trail(subject):
    entries = AuditEntry.objects.filter(subject=subject).exclude(action="sign in").order_by("pk")
    return list(entries.values_list("who", "action"))
