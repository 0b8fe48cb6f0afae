"""A member's administrator keeps the firm's profile, people and registrations."""

from playwright.sync_api import expect

from tests.browser.acting import confirm
from tests.processes import teal

LEI = "213800D1EI4B9WTWWD28"


def test_a_new_lei_shows_once_operations_consent(open_page):
    page = open_page("member_admin", "/portal/GANNET/company/")
    page.get_by_role("link", name="Request a change").click()
    page.get_by_label("LEI").fill(LEI[:-1] + "9")
    expect(page.locator("#preview")).to_contain_text("check digits are wrong")
    page.get_by_label("LEI").fill(LEI)
    expect(page.locator("#preview")).to_contain_text("check digits are right")
    confirm(page, "Submit", "waiting for market operations", reason="")
    page.mouse.move(0, 0)
    open_page("operator", "/approvals/").get_by_role("button", name="Approve").click()
    expect(page.locator("#company code")).to_have_text(LEI)


def test_an_administrator_adds_a_trader_and_revokes_one_added_in_a_shell(open_page, demo):
    shell = ("user", "add", "night", "--role", "member_trader", "--data", demo.data)
    assert "goes with a firm" in teal(*shell).stderr
    assert "GANNET:night can now sign in" in teal(*shell, "--firm", "GANNET", stdin="correct horse battery").stdout
    page = open_page("member_admin", "/portal/GANNET/people/")
    page.get_by_role("link", name="Add a user").click()
    page.get_by_label("Name").fill("day")
    expect(page.locator("#preview")).to_contain_text("Add GANNET:day as member trader")
    page.get_by_role("button", name="Add").click()
    assert len(page.locator("#secret").input_value()) == 19
    page.get_by_role("link", name="Done").click()
    page.get_by_role("link", name="Manage GANNET:night").click()
    page.get_by_role("link", name="Revoke user").click()
    confirm(page, "Revoke", "GANNET:night is revoked", reason="")


def test_a_file_of_short_codes_is_mended_and_applied(open_page):
    def send(content):
        page.get_by_label("Mappings to add or change").set_input_files(
            {"name": "codes.csv", "mimeType": "text/csv", "buffer": content}
        )
        page.get_by_role("button", name="Upload and check mappings").click()

    page = open_page("member_admin", "/portal/GANNET/registrations/")
    send(b"Short code;Kind;Long code\r\n4001;robot;TWAP-2\r\n")
    expect(page.get_by_role("row", name="2 Kind The kind is firm, person or algorithm")).to_be_visible()
    page.get_by_role("link", name="Back to registrations").click()
    send(b"Short code;Kind;Long code\r\n4001;algorithm;TWAP-2\r\n")
    page.get_by_role("link", name="Apply").click()
    confirm(page, "Apply", "The file is applied: 1 new.", reason="")
    page.get_by_role("link", name="See the mappings").click()
    expect(page.get_by_role("row", name="4001 Algorithm TWAP-2")).to_be_visible()
