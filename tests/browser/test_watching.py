"""Alerts and health in a browser. The last test stops the venue."""

import re

from playwright.sync_api import expect

from tests.browser.acting import confirm


def row(page, kind):
    return page.locator("#alert-list tbody tr", has=page.get_by_role("link", name=kind, exact=True))


def test_one_alert_is_acknowledged_assigned_and_closed_while_a_colleague_watches(open_page):
    page, colleague = open_page("operator", "/alerts/"), open_page("auditor", "/alerts/")
    row(page, "Collar rejections").get_by_role("button", name="Acknowledge").click()
    expect(page.locator("#toasts")).to_contain_text("Acknowledged alert")
    expect(row(colleague, "Collar rejections")).to_contain_text("Acknowledged")

    page.get_by_role("link", name="Collar rejections").click()
    page.get_by_role("link", name="Assign").click()
    page.get_by_label("Assign to").select_option("supervisor")
    confirm(page, "Assign", "to supervisor", reason="")
    page.get_by_role("link", name="Close alert").click()
    confirm(page, "Close", "Closed alert", reason="Their pricer was stale")
    expect(page.locator("#alert tbody tr").first).to_contain_text(re.compile(r"Closed\s+operator\s+Their pricer"))
    expect(row(colleague, "Collar rejections")).to_have_count(0)


def test_ticked_alerts_are_handled_together(open_page):
    page = open_page("operator", "/alerts/")
    kinds = ("Self-trade", "Trade far from the quote")
    expect(row(page, kinds[1])).to_be_visible()
    for kind in kinds:
        row(page, kind).get_by_role("checkbox").check()
    page.get_by_role("button", name="Acknowledge ticked").click()
    expect(page.locator("#toasts")).to_contain_text("Acknowledged 2 alerts")
    page.get_by_label("Tick every open alert").check()
    page.get_by_role("button", name="Close ticked").click()
    confirm(page, "Close", re.compile(r"Closed \d+ alerts"))
    for kind in kinds:
        expect(row(page, kind)).to_have_count(0)


def test_a_threshold_raises_an_alert_that_reaches_open_screens(open_page):
    page, health = open_page("operator", "/alerts/"), open_page("auditor", "/health/")
    page.get_by_role("link", name="Thresholds").click()
    page.get_by_label("Megabytes of free disk").fill("1000000000")
    confirm(page, "Save", "thresholds are changed")
    page.mouse.move(0, 0)
    expect(row(page, "Low disk")).to_contain_text("below the limit of 1,000,000,000 MB")
    expect(health.locator("#vitals")).to_contain_text("Low disk.")
    expect(health.locator("#alerts")).to_have_attribute("data-state", "error")


def test_journal_trouble_is_seen_when_the_database_cannot_be_written_either(open_page, demo):
    page, health = open_page("operator", "/alerts/"), open_page("auditor", "/health/")
    demo.fill_disk()
    expect(page.locator("#alert-list .notice", has_text="Journal trouble")).to_contain_text("has yet to take")
    expect(health.locator("#vitals")).to_contain_text("could not be journalled")
    for each in (page, health):
        expect(each.locator("#content")).to_have_css("opacity", "1")
    assert page.request.get(f"{demo.url}/healthz").status == 503
