from playwright.sync_api import expect

from tests.browser.acting import confirm


def sandbox(demo):
    details = demo.details["sandbox"]
    return details["symbol"], details["price"]


def fill_in(page, side, quantity, price):
    page.get_by_label(side, exact=True).check()
    page.get_by_label("Quantity", exact=True).fill(str(quantity))
    page.get_by_label("Limit price").fill(price)


def test_an_order_from_the_ticket_to_a_cancelled_trade(open_page, demo):
    symbol, price = sandbox(demo)
    seller = open_page("member_trader", f"/portal/GANNET/ticket/?symbol={symbol}")
    buyer = open_page("broker_admin", f"/portal/OSPREY/ticket/?symbol={symbol}&comp_id=OSPREY-DESK")
    fill_in(seller, "Sell", 300, price)
    seller.locator("#send").dblclick(delay=200)
    expect(seller.locator("#answer")).to_contain_text("300 open")
    expect(seller.locator("#own-orders tbody tr")).to_have_count(1)

    seller.locator("#own-orders").get_by_role("link", name="Amend").click()
    seller.get_by_label("Total quantity").fill("250")
    confirm(seller, "Amend the order", "250 open", reason="")
    expect(seller.locator("#send")).to_have_text(f"Sell 300 {symbol} at {price}")  # the reload kept the ticket

    expect(buyer.locator("#depth .sell-size")).to_have_text("250")
    fill_in(buyer, "Buy", 100, "")
    buyer.locator("#depth .price").click()
    buyer.get_by_label("Limit price").press("Enter")
    expect(buyer.locator("#answer")).to_contain_text("It is filled")
    seller.mouse.move(0, 0)
    expect(seller.locator("#own-orders tbody")).to_contain_text("150")
    expect(seller.locator("#prints tbody")).to_contain_text("100")
    seller.get_by_role("link", name="Cancel all").click()
    confirm(seller, "Cancel these orders", "Cancelled 1 order", reason="")

    seller.get_by_role("link", name="Your trades").click()
    seller.locator("#trades tbody th a").click()
    seller.get_by_role("link", name="Request cancellation").click()
    confirm(seller, "Send the request", "waiting for market operations")
    seller.mouse.move(0, 0)
    supervisor = open_page("supervisor", "/approvals/")
    supervisor.get_by_role("button", name="Approve", exact=True).click()
    expect(seller.locator("#trade")).to_contain_text("Cancelled by market operations")


def test_the_ticket_shows_and_sends_only_what_the_book_takes(open_page, demo):
    symbol, price = sandbox(demo)
    page = open_page("member_admin", f"/portal/GANNET/ticket/?symbol={symbol}")
    fill_in(page, "Buy", 10, price)
    page.get_by_label("Display quantity").fill("5")
    page.get_by_label("Lit", exact=True).focus()
    for book, shown, duration in [
        ("Dark", "Execution instruction", "day"),
        ("Sweep", "Minimum", "ioc"),
        ("Auction", "Peg", "day"),
    ]:
        page.keyboard.press("ArrowRight")
        expect(page.get_by_label(book, exact=True)).to_be_checked()
        expect(page.get_by_label(shown)).to_be_visible()
        expect(page.get_by_label("Display quantity")).to_be_hidden()
        expect(page.get_by_label("Time in force")).to_have_value(duration)
    page.get_by_label("Time in force").select_option("gfa")
    page.locator("#send").click()
    expect(page.locator("#answer")).to_contain_text("10 expired, as there was no auction to join")

    page.get_by_label("Block trade", exact=True).check()
    page.get_by_label("Arrangement").select_option("internal")
    expect(page.get_by_label("Buy", exact=True)).to_be_hidden()
    page.get_by_label("Cross ID").fill("X1")
    page.locator("#send").click()
    expect(page.locator("#answer")).to_contain_text("Rejected. A pre-arranged trade must be large in scale")
