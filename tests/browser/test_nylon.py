from playwright.sync_api import expect

from tests.browser.axe import violations
from tests.browser.test_trading import fill_in, sandbox


def test_orders_from_the_ticket_reach_the_desks_live_view(open_page, demo):
    symbol, price = sandbox(demo)
    desk = open_page("operator", f"/instruments/TRQX/{symbol}/nylon/")
    expect(desk.locator("#bids")).to_contain_text("No NYLON orders to buy")
    expect(desk.locator("#countdown")).not_to_have_text(desk.locator("#countdown").inner_text())
    for role, ticket, side in (
        ("member_trader", "GANNET/ticket/?", "Sell"),
        ("broker_admin", "OSPREY/ticket/?comp_id=OSPREY-DESK&", "Buy"),
    ):
        member = open_page(role, f"/portal/{ticket}symbol={symbol}")
        member.get_by_label("NYLON", exact=True).check()
        expect(member.locator("#nylon-times")).to_be_visible()
        quantity = int(int(member.locator("[data-field=lis]").inner_text().replace(",", "")) / float(price)) + 100
        fill_in(member, side, quantity, "")
        member.locator("#send").click()
        expect(member.locator("#answer")).to_contain_text("in NYLON")
    expect(desk.locator("#would-trade")).to_contain_text(f"{quantity:,} at {price}")
    expect(desk.locator("#offers tbody")).to_contain_text("GANNET")
    assert violations(desk) + violations(member) == []
    desk.get_by_role("link", name="NYLON in every instrument").click()
    expect(desk.locator("#nylon-waiting")).to_contain_text(symbol)
