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
    page.reload()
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


def test_an_automatic_firm_up_fills_with_nobody_at_the_screen(open_page, demo):
    page = open_page("buy_side", "/portal/OSPREY/blocks/")
    page.get_by_label("Firm up automatically").check()
    page.get_by_role("button", name="Send the CBI").click()
    expect(page.locator("#toasts")).to_contain_text("accepted")
    page.goto(demo.url + "/portal/OSPREY/scores/")
    expect(page.locator("#events")).to_contain_text("Firmed up in full")
    page.get_by_role("link", name="Blocks", exact=True).click()
    expect(page.locator(".story .tag").first).to_have_text("Filled")
