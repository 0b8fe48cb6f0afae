import pytest
from playwright.sync_api import expect

from tests.browser.axe import violations
from tests.processes import Server


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("tour") / "data", "demo", "--still") as server:
        yield server


def test_a_scene_plays_in_its_live_view_and_leads_to_the_next_which_a_kill_cuts_short(open_page, demo):
    page = open_page("operator", "/tour/")
    guide, story = page.locator("#guide"), page.get_by_role("log")
    page.get_by_role("button", name="Start the tour").click()
    expect(page.locator("#ladder")).to_contain_text("49.95")
    expect(story).to_contain_text("from 47.50 to 52.50")
    page.reload()
    expect(story).to_contain_text("This is the lit book")
    assert violations(page) == []
    expect(story).to_contain_text("500.5 is above the collar ceiling 52.5")
    tape = page.locator("#tape").bounding_box()
    assert tape["y"] + tape["height"] <= guide.bounding_box()["y"]

    story.get_by_role("link", name="The rejected order").click()
    expect(page.locator("#content")).to_contain_text("above the collar ceiling")
    expect(guide.get_by_role("link", name="Go to the scene's live view")).to_be_visible()

    guide.get_by_role("button", name="Next: A halt and resumption").click()
    expect(page.locator("#instrument-status")).to_have_text("Halted")
    demo.kill()
    demo.start()
    expect(guide).to_have_count(0)
    expect(page.locator("#instrument-status")).to_have_text("Open")
    expect(page.locator("#ladder")).to_contain_text("No orders are resting")
