"""From an empty venue to a member's logon, with nothing but a supervisor and a browser."""

import pytest
from playwright.sync_api import expect

from tests.browser.acting import confirm
from tests.browser.test_accounts import OWN_PASSWORD, press, secret
from tests.processes import Server, teal
from venue.gateways.native.client import NativeClient, Order, Side


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """No demo at all."""
    with Server(tmp_path_factory.mktemp("sessions") / "data", "serve") as server:
        adding = ("user", "add", "supervisor", "--role", "supervisor", "--data", server.data)
        added = teal(*adding, stdin=f"{OWN_PASSWORD}\n")
        assert added.returncode == 0, added.stderr
        server.password = lambda role: OWN_PASSWORD
        yield server
        assert "Traceback" not in server.output


def test_a_supervisor_takes_a_firm_from_nothing_to_a_logon_watches_it_and_locks_it(demo, open_page):
    page = open_page("supervisor", "/sessions/")
    press(page, "Admit a firm")  # to the list of members
    press(page, "Admit a firm")
    page.get_by_label("Firm ID").fill("HERON")
    page.get_by_label("Name", exact=True).fill("Heron Capital")
    confirm(page, "Admit", "HERON is a member of TRQX")

    press(page.get_by_role("navigation", name="Screens"), "Sessions")
    press(page, "Add a connection")
    dialog = page.locator("#dialog")
    dialog.get_by_label("Gateway").select_option("drop_copy")
    expect(dialog.get_by_label("Covers")).to_be_visible()
    dialog.get_by_label("Gateway").select_option("native")
    expect(dialog.get_by_label("Covers")).to_be_hidden()
    dialog.get_by_label("CompID", exact=True).fill("HERON-1")
    confirm(page, "Add", "HERON-1 is on the Native gateway")
    press(page, "Make a password")
    password = secret(page, "Make a password")
    host, port = page.locator("#set-up .code").first.inner_text().split(":")

    watcher = open_page("supervisor", "/portal/HERON/connections/")
    page.goto(demo.url + "/sessions/")
    page.mouse.move(0, 0)
    rows = [each.get_by_role("row", name="HERON-1") for each in (page, watcher)]
    expect(rows[0]).to_contain_text("Logged off")
    with NativeClient(host, int(port), "HERON-1", password) as client:
        client.log_on(new_password="my-own-one-1")
        for row in rows:
            expect(row).to_contain_text("Logged on")  # with no reload
        client.submit(Order("first", "NONE", Side.BUY, 10, None))
        expect(rows[0].locator("td.strong")).to_have_text("1")  # its rejects
        press(page, "HERON-1")
        press(page, "Lock")
        confirm(page, "Lock", "HERON-1 is locked")
        expect(page.locator("#events")).to_contain_text("locked by market operations")
        expect(rows[1]).to_contain_text("Locked")

    press(page, "Its messages")
    page.get_by_label("Type").select_option("Logon")
    page.get_by_role("button", name="Filter").click()
    expect(page.locator(".log summary")).to_have_count(1)
    page.locator(".log summary").click()
    expect(page.locator(".decoded dl > div", has_text="New password")).to_contain_text("********")
    assert password not in page.content()
