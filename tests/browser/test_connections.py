"""A firm from nothing to its first trade, and a CompID from request to use."""

import pytest
from playwright.sync_api import expect

from tests.browser.acting import confirm, submit
from tests.browser.test_accounts import OWN_PASSWORD, press, secret
from tests.processes import Server


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("connections") / "data", "demo", "--still") as server:
        yield server
        assert "Traceback" not in server.output


def test_operations_take_a_firm_from_nothing_to_its_first_trade(demo, open_page):
    operator, sandbox = open_page("operator", "/members/"), demo.details["sandbox"]
    press(operator, "Admit a firm")
    operator.get_by_label("Firm ID").fill("HERON")
    operator.get_by_label("Name", exact=True).fill("Heron Capital")
    confirm(operator, "Admit", "HERON is a member of TRQX")
    steps = operator.locator("#readiness")
    expect(steps).to_contain_text("2 steps to go")

    press(operator, "Go to People")
    press(operator, "Add a user")
    operator.get_by_label("Name", exact=True).fill("admin")
    operator.locator("#dialog").get_by_label("Role").select_option("member_admin")
    first = secret(operator, "Add")
    operator.goto(demo.url + "/portal/HERON/")
    operator.mouse.move(0, 0)
    expect(steps).to_contain_text("1 step to go")

    member = open_page("member_trader")
    offer = {"symbol": sandbox["symbol"], "quantity": "10", "price": sandbox["price"]}
    demo.sign_in("member_trader").act("enter-order", "", comp_id="GANNET-DESK1", book="lit", side="sell", **offer)
    submit(member, "Sign out")
    submit(member, "Sign in", username="HERON:admin", password=first)
    submit(member, "Change password", password=first, new_password1=OWN_PASSWORD, new_password2=OWN_PASSWORD)
    member.goto(demo.url + "/portal/HERON/")
    press(member, "Go to Ticket")
    member.get_by_role("link", name=sandbox["symbol"], exact=True).first.click()
    member.locator("#feed[data-state=live]").wait_for()
    member.locator("#ticket .sides .buy").click()
    for name in ("quantity", "price"):
        member.locator(f"#ticket [name={name}]").fill(offer[name])
    member.locator("#send").click()
    expect(member.locator("#answer")).to_contain_text("accepted")

    expect(steps).to_be_empty()
    operator.goto(demo.url + "/trades/?firm=HERON")
    expect(operator.locator("tbody tr")).to_have_count(1)


def test_a_requested_comp_id_goes_pending_approved_and_live(open_page):
    admin = open_page("member_admin", "/portal/GANNET/connections/")
    press(admin, "Request a CompID")
    admin.locator("#dialog").get_by_label("CompID").fill("GANNET-PARIS")
    confirm(admin, "Submit", "waiting for market operations")
    row = admin.get_by_role("row", name="GANNET-PARIS")
    expect(row).to_contain_text("Pending consent")
    admin.mouse.move(0, 0)

    operator = open_page("operator", "/approvals/")
    operator.get_by_role("button", name="Approve", exact=True).click()
    expect(row).to_contain_text("Live")  # with no reload

    press(admin, "GANNET-PARIS")
    press(admin, "Change defaults")
    admin.get_by_label("Iceberg randomisation").check()
    expect(admin.locator("#preview")).to_contain_text("Iceberg randomisation")
    confirm(admin, "Save", "are changed", reason="")
    expect(admin.locator(".set-up > div", has_text="Iceberg randomisation").locator("dd")).to_have_text("On")
    press(admin, "Choose a gateway")
    confirm(admin, "Save", "is on the Native gateway", reason="")
    press(admin, "Make a password")
    password = secret(admin, "Make a password", reason="")
    expect(admin.locator("#password")).to_contain_text("Issued on")
    assert password not in admin.content()
