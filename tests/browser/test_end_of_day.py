"""The end of day in a browser, with the demo's real worker."""

import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.acting import confirm
from tests.processes import Server, environment

LEI = "213800D1EI4B9WTWWD28"


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """One that was down when its first day ended."""
    data = tmp_path_factory.mktemp("browser") / "data"
    subprocess.run([sys.executable, "-m", "tests.two_days", data], check=True, env=environment(), timeout=120)
    with Server(data, "demo") as server:
        yield server


def test_a_missed_day_is_caught_up_and_can_be_run_again(open_page):
    page = open_page("operator", "/end-of-day/")
    page.locator("#days tr", has_text="Final, revision 1").get_by_role("link").first.click()
    expect(page.locator("#day")).to_be_visible()
    page.wait_for_load_state()
    page.get_by_role("link", name="Run again").click()
    confirm(page, "Run again", "Revision 2 of")
    page.mouse.move(0, 0)
    expect(page.locator("#day-head")).to_contain_text("Final, revision 2")


def test_the_tariff_terms_and_short_codes_reach_a_provisional_run(open_page, demo):
    page = open_page("operator", "/end-of-day/tariff/")
    dialog = page.locator("#dialog")
    page.get_by_role("link", name="Change the tariff").click()
    dialog.get_by_label("Aggressive (bp)", exact=True).fill("0.45")
    confirm(page, "Save", "Tariff 1 applies from")
    page.wait_for_load_state()
    page.get_by_role("link", name="Change GANNET", exact=True).click()
    dialog.get_by_label("Billed in").select_option("EUR")
    confirm(page, "Save", "GANNET's new terms apply")

    page.goto(demo.url + "/end-of-day/short-codes/")
    page.get_by_role("link", name="Map short codes").click()
    dialog.get_by_label("Firm").select_option("GANNET")
    dialog.get_by_label("Mappings").fill(f"1001, firm, {LEI[:-1]}9")
    expect(dialog).to_contain_text("Line 1: a firm's long code is its LEI")
    dialog.get_by_label("Mappings").fill(f"1001, firm, {LEI}\n1002, firm, {LEI}")
    confirm(page, "Save", "Mapped 2 short codes for GANNET")

    page.goto(demo.url + "/end-of-day/")
    page.get_by_role("link", name="Run today so far").click()
    confirm(page, "Run", "A provisional run")
    page.mouse.move(0, 0)
    expect(page.locator("#day-head")).to_contain_text("not for billing or clearing")
    day = page.url
    with page.expect_download() as download:
        page.get_by_role("link", name="CSV of Order records").click()
    assert download.value.suggested_filename.endswith("_OrderRecords_PROVISIONAL.csv")
    assert LEI in download.value.path().read_text()
    page.goto(day + "bill-lines/?firm=GANNET&category=aggressive")
    expect(page.locator("#report tbody tr").first).to_contain_text(re.compile(r"EUR\s*0\.45"))
