"""Gives a demo one of everything that has a page, a state or a button of its own."""

import uuid

from playwright.sync_api import expect

from venue.gateways.native.client import NativeClient


def act(page, demo, role, name, /, **fields):
    token = next(each["api_token"] for each in demo.details["accounts"] if each["username"] == role)
    answer = page.request.post(
        f"{demo.url}/api/v1/actions/{name}",
        headers={"Authorization": f"Bearer {token}"},
        data={"request_id": str(uuid.uuid4()), "reason": "a test", **fields},
    )
    assert answer.ok, (name, answer.text())
    return answer.json()


def _upload(page, url, field, text):
    page.goto(url)
    chooser = page.get_by_label(field, exact=True)
    chooser.set_input_files({"name": "new.csv", "mimeType": "text/csv", "buffer": text.encode()})
    page.locator("form").filter(has=chooser).get_by_role("button", name="Upload").click()
    page.mouse.move(0, 0)
    expect(page.get_by_role("link", name="Apply").first).to_be_visible()
    return page.url


def furnish(page, demo):
    """`page` is the supervisor's."""

    def staff(name, /, **fields):
        return act(page, demo, "supervisor", name, **fields)

    def member(name, **fields):
        return act(page, demo, "member_admin", name, **fields)

    # Paused, so that no order expires between its link and its dialog.
    page.get_by_role("button", name="Simulated market").click()
    page.get_by_role("button", name="Pause").click()
    expect(page.locator("#demo-pace")).to_have_text("Paused")

    staff("set-approvals", approvals="off")
    page.goto(demo.url + "/approvals/")
    page.get_by_role("button", name="Approve as the demo's supervisor").click()
    scheduled = _upload(page, demo.url + "/reference/", "File", "Symbol;MIV\nAVOp;1000\n")
    staff("apply-upload", upload=int(scheduled.split("/")[-2]), when="open")
    _upload(page, demo.url + "/reference/", "File", "MIC,Date,Kind,Name\nXLON,2099-06-01,holiday,Jubilee\n")
    codes = "Short code;Kind;Long code\n4001;algorithm;TWAP-2\n"
    _upload(page, demo.url + "/portal/GANNET/registrations/", "Mappings to add or change", codes)

    staff("halt", market="TRQX", symbol="GRUa")
    staff("suspend", firm="WREN")
    staff("open-incident", title="Slow gateway", impact="degraded", next_update="30", text="We are looking.")
    staff("post-notice", title="Upgrade", text="Tonight.")
    staff("exclude-user", comp_id="GANNET-DESK2")
    staff("override-tier", comp_id="OSPREY-FUND", tier="1", weeks=1)
    staff("assess-tiers")
    staff("set-market-hours", primary="XAMS", opens="08:00", lit_closes="16:30", dark_closes="16:50")
    member("engage-kill-switch", comp_id="GANNET-CLIENT")
    member("add-comp-id", node="main", access="member", comp_id="GANNET-NEW")
    member("add-connection", comp_id="GANNET-WATCH", gateway="drop_copy")
    staff("lock-comp-id", comp_id="OSPREY-FIX")
    staff("add-provider-group", number=9, name="Empty")
    staff("disable-provider", provider="SHRIKE-X")
    password = next(each["password"] for each in demo.details["comp_ids"] if each["comp_id"] == "GANNET-NATIVE")
    with NativeClient("127.0.0.1", demo.details["ports"]["native"], "GANNET-NATIVE", password) as client:
        client.log_on()
    for side in ("buy", "sell"):  # with itself, which raises an alert
        price = demo.details["sandbox"]["price"]
        member("enter-order", comp_id="GANNET-DESK1", symbol="SANDp", book="lit", side=side, quantity=10, price=price)
