"""What holds of every action on a firm's set-up. A new one fails here until it has an example."""

import uuid
from itertools import product

import pytest
from django import forms
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django_otp.plugins.otp_totp.models import TOTPDevice

from console.accounts.models import ApiToken, Person
from console.accounts.rights import Right
from console.actions.catalogue import BY_NAME
from console.actions.models import Request
from tests.console.accounts.people import call, sign_in
from tests.console.acting import decide, form_for
from tests.console.connections.asking import revision
from tests.console.firms import admit_firms
from venue.records.models import AuditEntry

A1, TRADER = {"comp_id": "A1"}, {"username": "member_trader"}
COPY = {"comp_id": "A-COPY"}
LCH = {"node": "main", "group": "*", "ccp": "LCH"}
CBOE = LCH | {"ccp": "CBOE"}
GROUP = {"name": "Desk", "comp_ids": ["A1", "A2"]}
NAMED = {"name": "Pat", "phone": "020 7946 0000"}

# The fields, and any action whose own example must be carried out first.
EXAMPLES = {
    **{f"add-{kind}-group": (GROUP, None) for kind in ("member", "internalisation")},
    "add-sep-group": (GROUP | {"instruction": "cancel_resting"}, None),
    **{
        f"{verb}-{kind}-group": ({"group": "Desk"} | more, f"add-{kind}-group")
        for kind in ("sep", "member", "internalisation")
        for verb, more in (("change", {"name": "Floor"}), ("remove", {}))
    },
    "set-sep-instruction": (A1 | {"instruction": "cancel_incoming"}, "add-sep-group"),
    "set-member-priority": ({"book": "dark", "priority": "member"}, None),
    "add-node": ({"node": "york", "ccp": "LCH", "groups": ["*"]}, None),
    "add-trader-group": ({"trader_group": "A-DESK", "node": "main"}, None),
    "give-up-instrument-groups": (A1 | {"groups": ["*"]}, None),
    "add-instrument-groups": (A1 | {"groups": ["*"]}, "give-up-instrument-groups"),
    "add-clearing": (CBOE, None),
    "change-clearing": (LCH | {"account": "7"}, None),
    "prefer-clearing": (CBOE, "add-clearing"),
    "remove-clearing": (LCH, None),
    "add-comp-id": ({"comp_id": "A-NEW", "node": "main", "access": "member"}, None),
    "move-comp-id": (A1 | {"access": "sponsored"}, None),
    "retire-comp-id": (A1, None),
    "bring-back-comp-id": (A1, "retire-comp-id"),
    "add-permission": (A1 | {"permission": "retail"}, None),
    "give-up-permission": (A1 | {"permission": "block_discovery"}, None),
    "set-comp-id-defaults": (A1 | {"random_peak": True}, None),
    "reset-gateway-password": (A1, None),
    "set-gateway": (A1 | {"gateway": "fix"}, None),
    "set-source-addresses": (A1 | {"addresses": "192.0.2.0/24"}, "set-gateway"),
    "set-fix44-options": (A1 | {"news": True}, None),
    "add-connection": (COPY | {"gateway": "drop_copy"}, None),
    "change-connection": (COPY | {"trades_only": True}, "add-connection"),
    "give-up-connection": (COPY, "add-connection"),
    "change-legal-details": ({"name": "Renamed"}, None),
    "change-address": ({"street": "1 A St", "city": "York", "country": "UK"}, None),
    "change-contact": ({"kind": "compliance", "name": "Desk", "email": "a@example.com"}, None),
    "add-authorised-person": (NAMED, None),
    "remove-authorised-person": ({"name": "Pat"}, "add-authorised-person"),
    "make-declaration": ({"topic": "algorithmic_trading", "answer": "yes"}, None),
    "notify-market-making": ({"standing": "scheme"}, None),
    "apply-firm-upload": ({}, None),
    "add-portal-user": ({"username": "desk", "role": "member_trader"}, None),
    "change-portal-role": (TRADER | {"role": "member_admin"}, None),
    "revoke-portal-user": (TRADER, None),
    "restore-portal-user": (TRADER, "revoke-portal-user"),
    "unlock-portal-user": (TRADER, None),
    "reset-portal-password": (TRADER, None),
    "reset-portal-two-factor": (TRADER, None),
    "require-portal-two-factor": (TRADER | {"two_factor": "required"}, None),
    "revoke-portal-token": ({}, None),
    "engage-kill-switch": (A1, None),
    "release-kill-switch": (A1, "engage-kill-switch"),
    "set-risk-limits": (A1 | {"max_order_value": "1000"}, None),
    "set-restricted-list": (A1 | {"symbols": "ACME"}, None),
}
BY_CONSENT = {
    *("add-node", "add-trader-group", "add-instrument-groups", "add-comp-id", "move-comp-id", "bring-back-comp-id"),
    *("add-clearing", "change-clearing", "prefer-clearing", "remove-clearing", "add-permission"),
    *("add-connection", "change-connection", "give-up-connection", "change-legal-details", "set-fix44-options"),
}
EDITS = [name for name in EXAMPLES if "revision" in BY_NAME[name].form.base_fields]
APPS = ("members", "profiles", "connections")
JUNK = ("\0", "9" * 5_000)


def held(running):
    """Everything that an action could change, apart from its own record."""
    running.project()
    models = [model for app in APPS for model in apps.get_app_config(app).get_models()]
    rows = {model.__name__: list(model.objects.order_by("pk").values()) for model in (*models, Person)}
    changes = AuditEntry.objects.filter(firm="A", refusal="").count()
    return rows, list(ApiToken.objects.values_list("revoked_at")), changes


@pytest.fixture
def example(running, api, browse):
    """Brings firm A to where an action can be done, and gives its fields."""
    admit_firms(running)
    member = api("member_admin")

    def example(name):
        fields, first = EXAMPLES[name]
        api("member_trader")
        if first:
            answer = call(member, first, **EXAMPLES[first][0])
            assert answer.status_code == 200 or "Not done" not in decide(browse("supervisor"))
        if name == "apply-firm-upload":
            file = SimpleUploadedFile("codes.csv", b"Short Code,Kind,Long Code\n5,algorithm,VWAP\n")
            fields = {
                "upload_id": member.post("/api/v1/firms/A/uploads", {"kind": "short-codes", "file": file}).json()["id"]
            }
        elif name == "set-fix44-options":
            call(api("supervisor"), "set-gateway", firm="A", gateway="fix44", **A1)
        elif name == "revoke-portal-token":
            fields = {"token_id": ApiToken.objects.get(person__username="member_trader").pk}
        elif name == "unlock-portal-user":
            for _ in range(5):
                sign_in("member_trader", "wrong")
        elif name == "reset-portal-two-factor":
            TOTPDevice.objects.create(user=Person.objects.get(username="member_trader"))
        return {"firm": "A"} | fields

    return example


def test_every_action_has_an_example():
    assert set(EXAMPLES) == {name for name, action in BY_NAME.items() if action.right is Right.SET_UP}


@pytest.mark.parametrize("name", EXAMPLES)
def test_bad_input_changes_nothing_and_good_input_acts_once(running, example, api, admin, operator, name):
    fields, member = example(name), api("member_admin")
    before = held(running)
    opened = {"revision": revision(admin, name, **fields)} if name in EDITS else {}
    typed = [key for key, field in BY_NAME[name].form.base_fields.items() if not isinstance(field, forms.BooleanField)]
    for field, junk in product(typed, JUNK):
        sent, path = fields | opened | {field: junk}, f"/actions/{name}/"
        assert admin.get(path, sent).status_code in (200, 404), field
        assert admin.post(path, form_for(admin, name, **sent)).status_code in (302, 400, 404), field
        assert call(member, name, **sent).status_code in (400, 404, 409), field
    assert held(running) == before

    request_id = str(uuid.uuid4())
    first = call(member, name, request_id=request_id, **fields)
    assert first.status_code == (202 if name in BY_CONSENT else 200), first.json()
    if name in BY_CONSENT:
        assert call(member, name, request_id=request_id, **fields).status_code == 202
        assert held(running) == before
        assert "Not done" not in decide(operator)
    after = held(running)
    assert after != before
    again = call(member, name, request_id=request_id, **fields).json()
    assert (again["status"], again["secret"], held(running)) == ("repeated", "", after)
    if secret := first.json()["secret"]:
        assert secret not in repr([after, list(Request.objects.values()), list(AuditEntry.objects.values())])


@pytest.mark.parametrize("name", EXAMPLES)
def test_operations_can_do_it_at_once_and_whoever_opened_it_before_overwrites_nothing(
    running, example, api, admin, name
):
    fields, member, staff = example(name), api("member_admin"), api("operator")
    opened = {"revision": revision(admin, name, **fields)} if name in EDITS else {}
    before = held(running)
    assert call(staff, name, **fields).json()["status"] == "done"
    after = held(running)
    assert after != before
    if opened:
        assert "Someone " in call(member, name, **fields, **opened).text
        assert held(running) == after
