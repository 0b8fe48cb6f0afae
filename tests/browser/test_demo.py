"""A presenter's way through the demo: one click to sign in, the market clock, the summary and a reset."""

import re
from datetime import datetime, timedelta

from playwright.sync_api import expect

from console.demo.people import PEOPLE
from tests.browser.axe import violations
from tests.processes import teal


def press(page, button):
    if not page.locator("#demo-menu").is_visible():
        page.get_by_role("button", name="Simulated market").click()
    page.locator("#demo-menu").get_by_text(button).click()


def test_each_role_is_one_click_from_the_sign_in_page(open_page, demo):
    page = open_page("auditor", "/halts/")
    for person in PEOPLE:
        page.get_by_role("button", name="Sign out").click()
        expect(page).to_have_url(re.compile("/sign-in/"))
        page.goto(demo.url + "/halts/")
        page.locator(f".demo-parts [value={person.username}]").click()
        expect(page).to_have_url(re.compile(f"/portal/{person.firm}/" if person.firm else "/halts/$"))
        expect(page.locator("#demo-menu [aria-current]")).to_have_attribute("value", person.username)


def test_the_summary_follows_the_market_whether_it_is_paused_or_hurried(open_page, demo):
    page, sandbox = open_page("operator", "/summary/"), demo.details["sandbox"]
    clock, trades = page.locator("[data-field=clock]"), page.locator(".headlines").get_by_text("trades")
    press(page, "Pause")
    expect(page.locator("#demo-pace")).to_have_text("Paused")
    assert violations(page) == []
    page.reload()
    stopped_at, count = clock.inner_text(), int(re.sub(r"\D", "", trades.inner_text()))

    order = {"symbol": sandbox["symbol"], "price": sandbox["price"], "quantity": 10, "book": "lit"}
    demo.sign_in("member_trader").act("enter-order", "", comp_id="GANNET-DESK1", side="sell", **order)
    demo.sign_in("broker_admin").act("enter-order", "", comp_id="OSPREY-DESK", side="buy", **order)
    expect(trades).to_have_text(f"in {count + 1:,} trades")
    expect(clock).to_have_text(stopped_at)

    press(page, "20\N{MULTIPLICATION SIGN}")
    expect(page.locator("#demo-paces [aria-pressed=true]")).to_contain_text("20")
    later = datetime.fromisoformat(f"2025-07-07T{stopped_at}Z") + timedelta(seconds=45)  # longer than Playwright waits
    page.wait_for_function(f"() => document.querySelector('[data-field=clock]').textContent > '{later:%H:%M:%S}'")
    expect(trades).not_to_have_text(f"in {count + 1:,} trades")


def test_a_jump_leads_to_the_close_and_leaves_a_journal_that_verifies(open_page, demo):
    page = open_page("operator", "/halts/")
    press(page, "Jump to the close")
    expect(page.locator("[data-field=clock]")).to_have_text(re.compile("^16:29"), timeout=120_000)
    expect(page.locator("#demo-paces [aria-pressed=true]")).to_have_text("Play")
    verified = teal("verify", "--data", demo.data)
    assert verified.returncode == 0, verified.stdout + verified.stderr


def test_after_a_reset_the_browser_comes_back_signed_in_to_a_new_morning(open_page):
    page = open_page("supervisor", "/halts/")
    press(page, "Reset the demo")
    page.get_by_role("button", name="Erase and start again").click()
    expect(page.locator("#feed")).to_have_text("Live", timeout=120_000)
    expect(page.locator("[data-field=clock]")).to_have_text(re.compile("^08:0"))
    page.get_by_role("link", name="Audit log").click()
    expect(page.get_by_role("cell", name="Reset", exact=True)).to_be_visible()
