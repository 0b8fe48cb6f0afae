"""Company details, contacts, authorised persons and declarations (TSD 6.1.1)."""

import pytest

from tests.console.accounts.people import call
from tests.console.acting import act, decide, form_for
from venue.profiles import changes
from venue.records.audit import history_of

LEI = "213800D1EI4B9WTWWD28"
PHONE = "+44 20 7946 0000"


def company(client, firm="A"):
    return client.get(f"/api/v1/firms/{firm}/company").json()


def test_legal_details_wait_for_consent_and_undo_nothing_done_meanwhile(admin, operator, api):
    assert "waiting for market operations" in act(admin, "change-legal-details", lei="2138 00d1-ei4b9wtwwd28")
    assert (company(api("member_admin"))["lei"], f"LEI: {LEI}" in admin.get("/portal/A/company/").text) == ("", True)
    number = api("operator").get("/api/v1/approvals").json()["items"][0]["id"]
    act(operator, "change-legal-details", firm="A", name="Renamed", regulator="FCA")
    operator.post(f"/approvals/{number}/", {"decision": "approve"})
    details = company(api("member_admin"))
    assert (details["name"], details["lei"], details["regulator"]) == ("Renamed", LEI, "FCA")
    assert history_of("A").filter(action="change legal details")[0].after == {"lei": LEI}


def test_a_declined_name_changes_nothing(admin, operator, api):
    act(admin, "change-legal-details", name="Firm B")
    decide(operator, "turn-down")
    assert (company(api("operator"))["name"], "Waiting" in admin.get("/portal/A/company/").text) == ("Firm A", False)


def test_an_lei_is_checked(api):
    for text, said in (
        (LEI[:-1] + "9", "check digits are wrong"),
        ("98", "20 characters"),
        (LEI + "É", "20 characters"),
    ):
        assert said in call(api("member_admin"), "change-legal-details", lei=text).json()["fields"]["lei"][0]


@pytest.mark.parametrize(
    ("action", "part", "first", "second"),
    [
        (
            "change-address",
            lambda whole: whole["address"],
            {"street": "1 A St", "city": "X", "country": "UK"},
            {"city": "Y"},
        ),
        (
            "change-contact",
            lambda whole: whole["contacts"][1],
            {"kind": "compliance", "name": "Desk", "email": "a@example.com"},
            {"phone": PHONE},
        ),
        (
            "make-declaration",
            lambda whole: whole["declarations"][0],
            {"topic": "algorithmic_trading", "answer": "yes"},
            {"answer": "no"},
        ),
    ],
)
def test_two_people_do_not_overwrite_each_other(api, action, part, first, second):
    client = api("member_admin")
    opened = part(company(client))["revision"]
    assert call(client, action, revision=opened, **first).status_code == 200
    saved = part(company(client))
    assert "Someone else has changed" in call(client, action, revision=opened, **first | second).json()["error"]
    assert part(company(client)) == saved
    assert call(client, action, revision=saved["revision"], **first | second).status_code == 200
    assert part(company(client)) != saved


def test_a_declaration_names_a_colleague_and_not_an_operator(api):
    call(api("member_admin"), "make-declaration", topic="algorithmic_trading", answer="yes")
    call(api("operator"), "make-declaration", firm="A", topic="direct_electronic_access", answer="no")
    seen = [
        [(each["answer"], each["declared_by"]) for each in company(api(role))["declarations"]]
        for role in ("member_trader", "auditor")
    ]
    assert seen == [
        [(True, "member_admin"), (False, "Market operations")],
        [(True, "member_admin"), (False, "operator")],
    ]
    assert [each["answer"] for each in company(api("auditor"), "B")["declarations"]] == [None, None]


def test_operators_see_the_register_before_they_cancel(running, admin, operator, browse):
    order_id = running.order("sell", "rests", 10, 101)[0].order.order_id
    act(browse("member_admin", "B"), "add-authorised-person", name="Theirs", phone=PHONE)
    act(admin, "add-authorised-person", name="<b>Desk</b>", position="Risk", phone=PHONE)
    dialogs = [f"cancel-order/?order_id={order_id}", "mass-cancel/?firm=A", "mass-cancel/?user=A1"]
    for dialog in dialogs:
        assert f"for A: &lt;b&gt;Desk&lt;/b&gt; (Risk, {PHONE})." in operator.get(f"/actions/{dialog}").text
    assert "<b>Desk" not in admin.get("/portal/A/company/").text
    assert "Nobody of that name" in act(admin, "remove-authorised-person", name="Theirs")
    act(admin, "remove-authorised-person", name="<b>Desk</b>")
    assert "A has authorised nobody" in operator.get(f"/actions/{dialogs[0]}").text


def test_the_register_refuses_a_repeat_a_bad_number_and_too_many(api, monkeypatch):
    monkeypatch.setattr(changes, "MOST_AUTHORISED", 2)
    tries = [
        ("One", PHONE),
        ("ONE", PHONE),
        ("Two", "=1+1"),
        ("T\nwo", PHONE),
        ("Two", "(020) 7946-0000"),
        ("Three", PHONE),
    ]
    client = api("member_admin")
    answers = [call(client, "add-authorised-person", name=name, phone=phone).status_code for name, phone in tries]
    assert answers == [200, 409, 400, 400, 200, 409]


def test_a_waiting_request_does_not_overwrite_a_later_change_of_the_same_detail(admin, operator, api):
    act(admin, "change-legal-details", name="Asked for", regulator="FCA")
    act(operator, "change-legal-details", firm="A", name="Set meanwhile")
    assert "Someone else has changed" in decide(operator)
    details = company(api("member_admin"))
    assert (details["name"], details["regulator"]) == ("Set meanwhile", "")


def test_a_legal_detail_that_changed_under_an_open_dialog_is_shown_first(admin, browse, operator, api):
    opened = form_for(operator, "change-legal-details", firm="A", regulator="AFM")
    act(browse("supervisor"), "change-legal-details", firm="A", regulator="FCA")
    assert operator.post("/actions/change-legal-details/", opened).status_code == 409
    assert company(api("operator"))["regulator"] == "FCA"
