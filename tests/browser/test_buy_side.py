"""A visitor's way through the demo: one click to sign in, a block from CBI to fill, a pause and a reset."""

from playwright.sync_api import expect

from tests.browser.axe import violations


def test_a_cbi_goes_through_its_countdown_to_a_fill_and_the_countdown_follows_the_venues_clock(open_page):
    operator, page = open_page("operator", "/halts/"), open_page("auditor", "/halts/")
    page.get_by_role("button", name="Simulated market").click()
    page.get_by_role("button", name="Buy-side trader").click()
    operator.get_by_role("button", name="Simulated market").click()

    page.get_by_role("button", name="Send the CBI").click()
    timer, quantity = page.get_by_role("timer"), page.get_by_label("Shares, at least")
    expect(timer).to_be_visible()
    operator.get_by_role("button", name="Pause").click()
    expect(page.locator("#demo-pace")).to_have_text("Paused")
    expect(page.locator("#announcer")).to_contain_text("seconds to firm up")
    less = int(quantity.input_value()) - 1
    quantity.fill(str(less))
    assert violations(page) == []
    left = timer.inner_text()
    for _ in range(2):
        with page.expect_response("**/blocks/requests/"):
            pass
    assert timer.inner_text() == left

    operator.get_by_role("button", name="Play").click()
    expect(timer).not_to_have_text(left, use_inner_text=True)
    page.get_by_role("button", name="Firm up").click()
    expect(page.locator(".story .tag")).to_have_text("Filled")
    expect(page.locator(".story")).to_contain_text(f"Firmed up {less:,} as a QBO, locked until")
    expect(timer).to_be_hidden()


def test_after_a_reset_the_browser_comes_back_signed_in(open_page):
    page = open_page("supervisor", "/halts/")
    page.get_by_role("button", name="Simulated market").click()
    page.get_by_role("link", name="Reset the demo").click()
    page.get_by_role("button", name="Erase and start again").click()
    expect(page.locator("#feed")).to_have_text("Live", timeout=120_000)
    page.get_by_role("link", name="Audit log").click()
    expect(page.get_by_role("cell", name="Reset", exact=True)).to_be_visible()
