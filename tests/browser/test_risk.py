"""A sponsor's controls, a firm's reports and the boardroom's screen."""

from playwright.sync_api import expect

from tests.browser.acting import confirm


def test_a_sponsor_limits_a_user_and_stops_it_in_two_clicks_while_a_colleague_watches(open_page):
    page, colleague = (open_page(role, "/portal/GANNET/risk/") for role in ("member_admin", "member_trader"))
    row = colleague.get_by_role("row", name="SIM-GANNET-DMA")
    expect(row).to_contain_text("Largest live order")

    page.get_by_role("link", name="Limits SIM-GANNET-DMA").click()
    page.get_by_label("Gross consideration, EUR").fill("1")
    expect(page.locator("#preview")).to_contain_text("new orders will be rejected")
    confirm(page, "Save", "limits are saved", reason="")
    expect(row.locator(".meter").first).to_have_attribute("data-state", "error")

    page.get_by_role("link", name="Stop SIM-GANNET-DMA").click()
    confirm(page, "Stop trading", "kill switch engaged", reason="")
    expect(row).to_contain_text("Kill switch 0 live orders")
    page.get_by_role("link", name="Release SIM-GANNET-DMA").click()
    confirm(page, "Release", "kill switch released", reason="")
    expect(row).not_to_contain_text("Kill switch")


def test_a_firm_downloads_its_clearing(open_page):
    desk = open_page("operator", "/end-of-day/")
    desk.get_by_role("link", name="Run today so far").click()
    desk.locator("#dialog [name=seen]").wait_for(state="attached")
    desk.locator("#dialog").get_by_label("Reason").fill("a test")
    desk.locator("#dialog").get_by_role("button").click()
    expect(desk.get_by_role("link", name="Clearing totals").first).to_be_visible()

    page = open_page("member_admin", "/portal/GANNET/reports/")
    page.get_by_role("link", name="Clearing").click()
    rows = int(page.locator(".pager .muted").inner_text().split()[-1].replace(",", ""))
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV").click()
    assert len(download.value.path().read_text().splitlines()) == rows + 1


def test_the_summary_moves_by_itself(open_page):
    trades = open_page("auditor", "/summary/").locator(".headlines .muted").first
    expect(trades).not_to_have_text(trades.inner_text())
