"""A screen is right, or says that it is stale."""

import json
import re
import signal

from playwright.sync_api import expect

from tests.processes import wait_for

BOOK = "/instruments/TRQX/HRNl/"


def expect_stale(page, words="lost its feed"):
    expect(page.locator("#feed")).to_have_text("Not live")
    expect(page.locator("#outage")).to_contain_text(words)
    expect(page.locator("#content")).to_have_css("filter", "grayscale(1)")


def expect_live(page):
    expect(page.locator("#feed")).to_have_text("Live")
    expect(page.locator("#outage")).to_be_hidden()
    expect(page.locator("#ladder")).not_to_have_text(page.locator("#ladder").text_content())


def test_a_screen_whose_server_is_killed_says_so_and_then_recovers(open_page, demo):
    page = open_page("operator", BOOK)
    page.get_by_role("link", name="Halt HRNl").click()
    page.get_by_label("Reason").fill("half typed")
    demo.kill()
    expect_stale(page)
    last_trade = page.locator("#tape tbody a").first.inner_text()
    page.get_by_role("button", name="Halt trading").click()
    expect(page.locator("#dialog")).to_contain_text("did not answer")
    demo.start()
    expect_live(page)
    expect(page.get_by_label("Reason")).to_have_value("half typed")
    assert page.request.get(f"{demo.url}/trades/{last_trade}/").ok


def test_a_server_that_hangs_is_noticed_although_its_socket_stays_open(open_page, demo):
    page = open_page("auditor", BOOK)
    demo.process.send_signal(signal.SIGSTOP)
    try:
        expect_stale(page)
    finally:
        demo.process.send_signal(signal.SIGCONT)
    expect_live(page)


def test_a_journal_that_cannot_be_written_is_announced(open_page, demo):
    page = open_page("auditor", BOOK)
    demo.fill_disk()
    expect_stale(page, "stopped accepting requests")
    demo.kill()
    demo.start()
    expect_live(page)


def test_a_lost_update_is_noticed_and_mended_with_a_snapshot(open_page):
    snapshots, lost = [], []

    def lose_one_update(socket):
        def relay(frame):
            messages = json.loads(frame)
            for message in [each for each in messages if each.get("topic", "").startswith("book")]:
                if "snapshot" in message:
                    snapshots.append(message["seq"])
                elif not lost:
                    lost.append(message["seq"])
                    messages.remove(message)
            socket.send(json.dumps(messages))

        socket.connect_to_server().on_message(relay)

    page = open_page("auditor", BOOK, prepare=lambda page: page.route_web_socket(re.compile("/live/"), lose_one_update))
    wait_for(lambda: page.evaluate("true") and len(snapshots) == 2)  # the relay runs only during calls to the page
    expect_live(page)
    assert snapshots[0] < lost[0] < snapshots[1]


def test_a_script_that_loads_after_the_feed_is_live_still_draws_its_chart(open_page):
    page, held = open_page("auditor"), []
    page.route("**/price-chart*.js", lambda route: held.append(route))
    page.goto(page.url.rstrip("/") + BOOK, wait_until="commit")
    expect(page.locator("#feed")).to_have_text("Live")
    wait_for(lambda: page.evaluate("true") and held)
    held[0].continue_()
    expect(page.locator("#price-chart .quote").first).to_be_attached()


def test_a_dialog_asked_for_before_the_scripts_have_loaded_still_opens(open_page):
    page, held = open_page("operator"), []
    page.route("**/dialog.js", lambda route: held.append(route))
    page.goto(page.url.rstrip("/") + BOOK, wait_until="commit")
    wait_for(lambda: page.evaluate("'htmx' in window") and held)
    page.evaluate("htmx.process(document.body), (document.adoptedStyleSheets = [])")  # lifts the guard on early clicks
    page.get_by_role("link", name="Halt HRNl").click()
    expect(page.locator("#dialog form")).to_be_attached()
    held[0].continue_()
    expect(page.get_by_label("Reason")).to_be_visible()


def test_a_price_history_that_fails_to_load_is_asked_for_again(open_page):
    def fail_once(page):
        page.route("**/history/*", lambda route: route.abort(), times=1)

    page = open_page("auditor", BOOK, prepare=fail_once)
    expect(page.locator("#price-chart .quote").first).to_be_attached(timeout=20_000)  # ahead of the regular reload
