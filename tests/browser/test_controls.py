"""Every control through its dialog. `test_desk.py` has halting one instrument and cancelling one trade."""

from playwright.sync_api import expect

from tests.browser.acting import approve_as_stand_in, confirm


def open_dialog(page, within, button):
    within.get_by_role("link", name=button).first.click()
    return page.locator("#dialog")


def from_menu(page, entry):
    page.locator(".menu summary").click()
    return open_dialog(page, page.locator(".menu"), entry)


def test_a_pasted_list_is_halted_scheduled_and_resumed_on_a_live_board(open_page):
    page, watcher = open_page("operator", "/halts/"), open_page("auditor", "/halts/")
    board, watched = page.locator("#in-force"), watcher.locator("#in-force")
    dialog = open_dialog(page, page, "New halt")
    dialog.get_by_label("Symbols").fill("HRNl\nNOPE")
    expect(dialog).to_contain_text("There is no instrument NOPE")
    dialog.get_by_label("Symbols").fill("HRNl\nPLVl")
    expect(dialog).to_contain_text("Halts 2 instruments")
    confirm(page, "Halt trading", "HRNl and PLVl on TRQX halted")

    open_dialog(page, board, "Schedule").get_by_label("Notice").fill("<i>Back soon</i>")
    confirm(page, "Schedule", "will resume at")
    expect(watched).to_contain_text("<i>Back soon</i>")
    open_dialog(page, board, "Call off")
    confirm(page, "Call off", "The resumption is called off")
    expect(watched).to_contain_text("Not scheduled")
    open_dialog(page, board, "Resume")
    confirm(page, "Resume trading", "HRNl and PLVl on TRQX resumed")
    expect(watched).to_contain_text("Nothing is halted")
    expect(watcher.locator("#history tbody tr")).to_have_count(8)


def test_a_market_is_halted_and_closed_once_approved(open_page, demo):
    page = open_page("operator", "/halts/")
    dialog = open_dialog(page, page, "New halt")
    dialog.get_by_label("Market", exact=True).select_option("TQEX")
    dialog.get_by_label("every instrument").check()
    dialog.get_by_label("Halt and Close").check()
    expect(dialog).to_contain_text("Halts and closes 24 instruments")
    confirm(page, "Halt trading", "waiting for a supervisor")
    approve_as_stand_in(page, demo, "All instruments on TQEX halted and closed")
    page.goto(demo.url + "/halts/")
    expect(page.locator("#in-force tr", has_text="Halt and Close")).to_contain_text("24 instruments")


def test_a_members_orders_are_cancelled_and_it_is_suspended_and_restored(open_page, demo):
    page = open_page("operator", "/instruments/TRQX/CRLl/")
    expect(page.locator("#ladder tbody tr").nth(3)).to_be_visible()
    open_dialog(page, page, "Halt CRLl")  # so that the simulated members leave its orders alone
    confirm(page, "Halt trading", "halted at")
    page.goto(demo.url + "/orders/?symbol=CRLl&book=lit&status=live")
    open_dialog(page, page.locator("tbody"), "Cancel")
    confirm(page, "Cancel the order", "cancelled at")
    page.goto(demo.url + "/instruments/TRQX/CRLl/")
    from_menu(page, "Cancel its orders")
    confirm(page, "Cancel the orders", "in CRLl on TRQX cancelled")

    page.goto(demo.url + "/members/")
    page.get_by_role("link", name="SWIFT", exact=True).click()
    open_dialog(page, page, "Suspend the firm")
    confirm(page, "Suspend", "Firm SWIFT suspended")
    expect(page.locator("tbody")).to_contain_text("Suspended with its firm")
    open_dialog(page, page, "Restore the firm")
    confirm(page, "Restore", "Firm SWIFT restored")


def test_trades_are_cancelled_by_filter(open_page, demo):
    page = open_page("operator", "/instruments/TRQX/KRNd/")
    expect(page.locator("#tape tbody tr").nth(1)).to_be_visible()
    open_dialog(page, page, "Halt KRNd")
    confirm(page, "Halt trading", "halted at")
    expect(from_menu(page, "Cancel trades by filter")).to_contain_text("Cancels exactly these")
    confirm(page, "Cancel these trades", "waiting for a supervisor")
    approve_as_stand_in(page, demo, "trades cancelled at")


def test_reference_prices_are_overridden(open_page, demo):
    sandbox = demo.details["sandbox"]
    page = open_page("operator", f"/instruments/TRQX/{sandbox['symbol']}/")
    dialog = from_menu(page, "Override reference prices")
    dialog.get_by_label("Static reference").fill("77")
    dialog.get_by_label("Dynamic reference").fill("78")
    expect(dialog.locator("tr", has_text="Lit, afterwards")).to_contain_text("78.0")
    confirm(page, "Override", "static is 77 and dynamic 78")


def test_a_close_that_the_feed_sent_in_error_is_withdrawn(open_page, demo):
    symbol = demo.details["sandbox"]["symbol"]
    page = open_page("operator", f"/instruments/TRQX/{symbol}/auction/")
    page.request.post(
        demo.url + "/api/v1/feed/batches",
        data={"updates": [{"type": "close", "symbol": symbol, "price": "1"}]},
        headers={"Authorization": f"Bearer {demo.details['feed_token']}"},
    )
    expect(page.locator("#matching")).to_contain_text("has closed at 1")
    from_menu(page, "Withdraw a mistaken close")
    confirm(page, "Withdraw the close", "close withdrawn")
    expect(page.locator("#matching")).not_to_contain_text("has closed")
