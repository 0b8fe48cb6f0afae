"""Reference data through its dialogs, with the real worker."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.acting import approve_as_stand_in, confirm
from tests.processes import Server, teal
from venue.refdata.sheet import MAX_BYTES, MAX_ROWS


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("reference") / "data", "demo", "--still") as server:
        yield server


def send(page, demo, path):
    page.goto(demo.url + "/reference/")
    page.get_by_label("File", exact=True).set_input_files(path)
    page.get_by_role("button", name="Upload and validate").click()
    page.mouse.move(0, 0)


def fill(page, link, effect, **values):
    """Opens a dialog, types, and waits until the preview has caught up."""
    page.get_by_role("link", name=link).first.click()
    for name, value in values.items():
        field = page.locator(f"#dialog [name={name}]")
        field.select_option(value) if field.evaluate("e => e.tagName") == "SELECT" else field.fill(value)
    expect(page.locator("#preview")).to_contain_text(effect)


def test_the_workers_progress_reaches_the_page_and_survives_a_reload(open_page, demo, tmp_path):
    page, path = open_page("operator", "/reference/"), tmp_path / "long.csv"
    with path.open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    page.get_by_label("File", exact=True).set_input_files(path)
    expect(page.get_by_role("alert").filter(has_text="limit of 50 MB")).to_be_visible()

    header = "Symbol;ISIN;Currency;MIC;Price Tick Table ID;Reference Price;Pre-Trade LIS Value (Currency)\n"
    rows = MAX_ROWS // 4
    path.write_text(header + "".join(f"S{n};GB00TEAL0011;EUR;XPAR;T_0.01;{n}.5;{n + 1}\n" for n in range(rows)))
    send(page, demo, path)
    expect(page.locator("#progress")).to_contain_text("Check")
    page.reload()
    expect(page.locator("#upload")).to_contain_text(f"{rows - 1:,} errors", timeout=120_000)
    expect(page.get_by_role("row").nth(1)).to_contain_text("Row 2 has the same ISIN")


def test_an_upload_is_scheduled_called_off_applied_and_rolled_back(open_page, demo, tmp_path):
    page, path = open_page("operator", "/reference/"), tmp_path / "minimums.csv"
    path.write_text("Symbol;MIV\nAVOp;1000\n")
    send(page, demo, path)
    fill(page, "Apply at the next open", "before the open")
    upload = page.url
    confirm(page, "Apply", "waiting for")
    approve_as_stand_in(page, demo, "waits for the open")
    page.goto(demo.url + "/reference/")
    fill(page, "Call off", "will not be applied")
    confirm(page, "Call off", "called off")

    page.goto(upload)
    fill(page, "Apply now", "No live order")
    confirm(page, "Apply", "waiting for")
    approve_as_stand_in(page, demo, "1 added")
    page.goto(demo.url + "/reference/data/trqx-block-minimums/versions/")
    fill(page, "Roll back", "AVOp")
    confirm(page, "Roll back", "waiting for")
    approve_as_stand_in(page, demo, "1 removed")

    page.goto(demo.url + "/reference/published/")
    fill(page, "Publish today's again", "Replaces the three files")
    confirm(page, "Publish", "being written")
    page.mouse.move(0, 0)
    with page.expect_download() as download:
        page.get_by_role("link", name=re.compile(r"\d{8}_TRQX_Instrument.csv")).first.click()
    assert "AVOCETTE" in download.value.path().read_text(encoding="utf-8")


def test_an_instrument_is_added_edited_split_and_delisted(open_page, demo):
    page = open_page("operator", "/reference/data/trqx-instruments/")
    terms = {"isin": "US0378331005", "primary": "XPAR", "currency": "EUR", "tick_table": "T_0.01", "lis": "500000"}
    fill(page, "Add an instrument", "traded at once", symbol="NEWp", **terms, reference_price="80")
    confirm(page, "Add", "NEWp is added")
    fill(page, "Edit", "NEW SA", name="NEW SA")
    confirm(page, "Save", "NEWp is edited")
    fill(page, "Set limits", "12.5", static_collar="12.5")
    confirm(page, "Save", "new limits")
    fill(page, "Corporate action", "4 new for 1 old", old_shares="1", new_shares="4")
    confirm(page, "Apply", "reference price is 20")
    expect(page.locator("#instrument-data")).to_contain_text(re.compile(r"NEW SA.*EUR 20.*12\.5%", re.S))
    fill(page, "Delist", "listed again")
    confirm(page, "Delist", "waiting for")
    approve_as_stand_in(page, demo, "NEWp is delisted")


def test_a_file_that_is_loaded_from_the_shell_is_a_version_too(open_page, demo, tmp_path):
    path = tmp_path / "days.csv"
    path.write_text("MIC,Date,Kind,Name\nXLON,2099-06-01,holiday,Jubilee\n")
    page = open_page("auditor", "/reference/data/calendars/versions/")
    done = teal("refdata", "load", path, "--reason", "announced today", "--data", demo.data)
    assert done.stdout.endswith("Calendars: 1 added, 0 changed, 0 removed.\n"), done.stderr
    expect(page.get_by_role("row").nth(1)).to_contain_text("days.csv · announced today")
