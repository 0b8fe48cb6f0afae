"""An operator's work, in a real browser against a real demo."""

import json
import re

import pytest
from playwright.sync_api import expect

from console.operations.screens import SCREENS
from tests.browser.acting import approve_as_stand_in
from tests.console.books import AUCTION, BI, DARK, committed, firm_up, match_blocks, shown
from tests.engine.desk import Desk


def confirm(page, reason, button):
    page.get_by_label("Reason").fill(reason)
    page.get_by_role("button", name=button).click()


def test_two_browsers_see_ones_halt_and_resumption_arrive(open_page):
    operator = open_page("operator", "/instruments/TRQX/AVOp/")
    auditor = open_page("auditor", "/?sort=symbol")
    row = auditor.locator("[data-topic='row:TRQX:AVOp']")
    auditor.get_by_label("Filter by symbol").fill("half typed")
    expect(row).to_contain_text("Open")

    operator.get_by_role("link", name="Halt AVOp").click()
    expect(operator.locator("#dialog")).to_contain_text("Halts 1 instrument")
    confirm(operator, "<img src=x> pending news", "Halt trading")
    expect(operator.locator("#toasts")).to_contain_text("AVOp on TRQX halted at")
    expect(operator.locator("#instrument-status")).to_have_text("Halted")
    expect(row).to_contain_text("Halted")
    expect(auditor.locator("#halts")).to_have_text("1 halted")
    expect(auditor.locator("#toasts")).to_contain_text("<img src=x> pending news")

    operator.get_by_role("link", name="Resume AVOp").click()
    confirm(operator, "news is out", "Resume trading")
    expect(row).to_contain_text("Open")
    expect(auditor.locator("#halts")).to_have_text("No halts")
    expect(auditor.get_by_label("Filter by symbol")).to_have_value("half typed")
    expect(auditor.get_by_label("Filter by symbol")).to_be_focused()


def test_a_quiet_instrument_comes_alive_in_ladder_tape_and_charts(open_page):
    page = open_page("auditor", "/instruments/TRQX/TWTl/")
    for region in ("#ladder", "#tape"):
        expect(page.locator(f"{region} table")).to_be_visible()
        expect(page.locator(region)).not_to_have_text(page.locator(region).text_content())
    for drawn in (
        "#depth-chart .bids",
        "#depth-chart .offers",
        *(f"#price-chart .{each}" for each in ("quote", "collar", "trade")),
    ):
        expect(page.locator(drawn).first).to_have_attribute("d", re.compile(r"^M\d[^N]*$"))
    ladder, panel = (page.locator(each).bounding_box()["height"] for each in ("#ladder", ".ladder-panel"))
    assert ladder > 0.75 * panel
    page.get_by_role("button", name="By order").click()
    page.reload()
    expect(page.locator("#ladder")).to_contain_text(re.compile(r"(SWIFT|MERLIN|PETREL)\d\d:\d\d:\d\d\d{15}"))


def test_the_tape_keeps_still_under_the_pointer(open_page):
    page = open_page("auditor", "/instruments/TRQX/HRNl/")
    box = page.locator("#tape").bounding_box()
    expect(page.locator("#tape tbody tr").nth(2)).to_be_visible()
    page.mouse.move(box["x"] + 50, box["y"] + 60)
    expect(page.locator("#tape").locator("..").locator(".held")).to_be_visible()
    tape, volume = page.locator("#tape"), page.locator("[data-field=volume]")
    held = tape.text_content()
    expect(volume).not_to_have_text(volume.text_content())
    assert tape.text_content() == held
    page.mouse.move(0, 0)
    expect(tape).not_to_have_text(held)


def test_cancelling_a_trade_from_the_list(open_page, demo):
    page = open_page("supervisor", "/trades/?symbol=KRNd")
    code = page.locator("tbody th").first.inner_text()
    expect(page.locator("#new-trades")).to_be_visible()
    bystander = open_page("auditor", f"/trades/{code}/")
    expect(bystander.get_by_text("A trade has been cancelled")).to_be_hidden()
    page.get_by_role("link", name=f"Cancel {code}").click()
    expect(page.locator("#dialog")).to_contain_text("buy order shrinks from")
    page.get_by_label("Reason").fill("   ")
    page.keyboard.press("Enter")
    expect(page.locator("#dialog")).to_contain_text("Give a reason")
    confirm(page, "erroneous price", "Cancel the trade")
    expect(page.locator("#toasts")).to_contain_text("waiting for a supervisor")
    assert page.url.endswith("/trades/?symbol=KRNd")
    approve_as_stand_in(page, demo, f"Trade {code} cancelled")
    bystander.get_by_role("link", name="Refresh").click()
    expect(bystander.locator("#content")).to_contain_text("Cancelled by supervisor")
    page.get_by_role("link", name="Audit log").click()
    expect(page.locator("tr", has_text=code).first).to_contain_text(
        re.compile("supervisor.*Cancel trade.*erroneous price", re.S)
    )


def test_search_by_keyboard_and_a_theme_that_is_remembered(open_page):
    page = open_page("auditor")
    light = page.evaluate("getComputedStyle(document.body).backgroundColor")
    page.locator("#theme").click()
    page.keyboard.press("/")
    page.keyboard.type("heron\n")
    expect(page.locator("h1")).to_contain_text("HRNl")
    expect(page.locator("body")).not_to_have_css("background-color", light)


def test_no_screen_is_wider_than_1280_pixels(open_page, demo):
    page = open_page("supervisor")
    for path in (
        *(f"/instruments/TRQX/PLVl/{view}" for view in ("", "auction/", "blocks/")),
        *(screen.path for screen in SCREENS),
        "/search/?q=a",
    ):
        assert page.goto(demo.url + path).ok, path
        assert page.evaluate("document.documentElement.scrollWidth") <= 1280, path


def test_halting_the_dark_book_shows_on_its_tab_and_in_its_view(open_page):
    page = open_page("operator", "/instruments/TRQX/CRLl/")
    page.get_by_role("link", name="Dark TRQM").focus()
    page.keyboard.press("Enter")
    expect(page.locator(".tabs [aria-current]")).to_contain_text("Dark")
    watcher = open_page("auditor", "/instruments/TRQX/CRLl/blocks/")
    page.locator("#feed[data-state=live]").wait_for()

    page.get_by_role("link", name="Halt CRLl").click()
    page.locator("#dialog").get_by_label("Book").select_option("dark")
    confirm(page, "bad midpoint", "Halt trading")
    expect(watcher.locator("#matching")).to_have_text(re.compile("Dark book halted by operator.*bad midpoint"))
    expect(watcher.locator(".tabs [data-state=halted]")).to_have_text(["Dark", "Blocks", "NYLON"])
    expect(page.locator("#instrument-status")).to_have_text("Dark halted")
    expect(page.get_by_role("link", name="Halt CRLl")).to_be_visible()

    page.get_by_role("link", name="Resume CRLl").click()
    confirm(page, "mended", "Resume trading")
    expect(watcher.locator(".tabs [data-state=halted]")).to_have_count(0)


def test_each_view_draws_what_a_known_book_holds(open_page, demo):
    """The simulator's books are a matter of luck, so the views' topics come from an engine of the test's own."""
    desk = Desk()
    desk.quote()
    desk.buy("dark", 300, 99, **DARK, min_quantity=120)
    desk.sell("s", 50, 100, **AUCTION)
    desk.buy("b", 80, **AUCTION, peg="mid")
    desk.buy("side", 7000, 100, **committed("A", "<i>X</i>"))
    match_blocks(desk)
    desk.pause(0.25)
    desk.buy("qbo", 6000, **firm_up(desk.ids["bi buy"]))
    desk.pause(1)
    desk.sell("bi", 2000, 101, **BI)

    def substitute(socket):
        def relay(frame):
            messages = []
            for message in json.loads(frame):
                kind, _, instrument = message.get("topic", "").partition(":")
                if not instrument:
                    messages.append(message)
                elif "snapshot" in message:
                    messages.append(message | {"snapshot": shown(desk, kind)})
            socket.send(json.dumps(messages))

        socket.connect_to_server().on_message(relay)

    path = "/instruments/TRQX/HRNl/"
    page = open_page("auditor", f"{path}dark/", lambda page: page.route_web_socket(re.compile("/live/"), substitute))
    expect(page.locator("#bids td")).to_contain_text(["B", "300", "300", "beyond this limit", "120", "Cont."])
    expect(page.locator("#offers")).to_have_text("No dark orders to sell.")

    page.goto(f"{demo.url}{path}auction/")
    expect(page.locator("#bids td")).to_contain_text(["B", "80", "30", "Mid peg 100.000"])
    expect(page.locator("#auctions td")).to_contain_text(["09:00:00.0", "100.000", "50", "5,000", "1"])

    page.goto(f"{demo.url}{path}blocks/")
    expect(page.locator("#offers td")).to_contain_text(["A", "BI", "2,000", "Score 0"])
    expect(page.locator("#committed td")).to_contain_text(["B", "Buy 7,000", "A", "<i>X</i>"])
    expect(page.locator("#timelines tbody tr")).to_contain_text(["No firm-up", "Firmed up in full"])
    line, mark = (page.locator(f"#timelines {each}").last.bounding_box() for each in (".timeline", ".moment-firm-up"))
    assert (mark["x"] - line["x"]) / line["width"] == pytest.approx(0.25, abs=0.03)


def test_a_supervisor_sees_a_request_arrive_and_declines_or_approves_it(open_page):
    operator, supervisor = open_page("operator", "/approvals/"), open_page("supervisor", "/approvals/")
    for decision, answer in (("Decline", "The request is declined"), ("Approve", "Approvals are off")):
        operator.get_by_role("link", name="Turn approvals off").click()
        confirm(operator, "one desk today", "Save")
        expect(supervisor.locator("#approvals")).to_have_text("1 to approve")
        supervisor.get_by_role("button", name=decision, exact=True).click()
        expect(supervisor.locator("#toasts")).to_contain_text(answer)
        supervisor.mouse.move(0, 0)
        expect(operator.locator("#approvals")).to_have_text("No approvals")
    operator.reload()
    operator.get_by_role("link", name="Turn approvals on").click()
    confirm(operator, "two again", "Save")
    expect(operator.locator("#toasts")).to_contain_text("Approvals are on")
