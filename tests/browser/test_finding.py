"""From the search box to a trade, its order and the audit log."""

import re

from playwright.sync_api import expect

from tests.browser.acting import confirm


def test_a_trade_leads_to_its_order_and_to_the_same_moment(open_page):
    page = open_page("auditor", "/trades/?book=lit")
    code = page.locator("tbody th a").first.inner_text()
    page.get_by_label("Search everything").fill(code.lower())
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text(f"Trade {code}")
    market = page.locator("#past-market")
    expect(market).to_contain_text("Arriving:")
    ladder = market.locator("table").inner_text()
    market.locator(".chip.own").click()
    page.locator("#life tr", has_text=code).locator("th a").click()
    expect(page.locator("#life [aria-current]")).to_contain_text(code)
    assert market.locator("table").inner_text() == ladder
    assert page.evaluate("document.documentElement.scrollWidth") == 1280


def test_the_listed_orders_are_cancelled_and_an_open_order_page_follows(open_page):
    page = open_page("operator", "/orders/?symbol=CRLl&book=lit&status=live")
    watcher = open_page("auditor", page.locator("tbody th a").last.get_attribute("href"))
    page.get_by_role("link", name="Cancel these orders").click()
    expect(page.locator("#dialog").get_by_label("Symbol")).to_have_value("CRLl")
    confirm(page, "Cancel the orders", "cancelled", reason="a runaway algorithm")
    expect(watcher.get_by_role("heading", level=1)).to_contain_text(re.compile("Cancelled|Filled|Expired"))
    page.get_by_role("link", name="Audit log").click()
    page.locator("tr", has_text="a runaway algorithm").locator("a.code").click()
    expect(page.locator("tbody tr")).to_have_text([re.compile("operator.*Mass cancel.*CRLl", re.S)])
