from playwright.sync_api import expect

from tests.browser.acting import confirm


def test_a_member_sees_a_voiding_an_exclusion_and_a_reinstatement_as_they_happen(open_page):
    member = open_page("member_trader", "/portal/GANNET/scores/")
    desk = open_page("operator", "/reputation/")
    desk.get_by_role("link", name="SIM-GANNET-BLK", exact=True).click()
    expect(desk.get_by_role("img", name="The composite went from")).to_be_visible()

    desk.locator("#events").get_by_role("link", name="Void").first.click()
    confirm(desk, "Void", "Score voided")
    expect(member.locator("#events")).to_contain_text("Voided")

    desk.get_by_role("link", name="Exclude", exact=True).click()
    confirm(desk, "Exclude", "excluded from Block Discovery")
    expect(member.locator("#scores")).to_contain_text("has been excluded from Block Discovery by market operations")

    desk.get_by_role("link", name="Reinstate", exact=True).click()
    confirm(desk, "Reinstate", "reinstated")
    expect(member.locator("#events")).to_contain_text("Before reinstatement")


def test_the_worker_assesses_tiers_and_the_table_follows(open_page):
    watcher, desk = open_page("auditor", "/reputation/"), open_page("operator", "/reputation/")
    tier = watcher.locator("#buy-side tr", has_text="SIM-OSPREY-CBI").locator(".strong")
    expect(tier).to_have_text("2")
    desk.get_by_role("link", name="Run now").click()
    expect(desk.locator("#dialog")).to_contain_text("From tier 2 to tier 1")
    confirm(desk, "Run now", "The assessment has begun")
    desk.mouse.move(0, 0)
    expect(desk.locator("#assessment")).to_contain_text("From tier 2 to tier 1")
    expect(tier).to_have_text("1")
