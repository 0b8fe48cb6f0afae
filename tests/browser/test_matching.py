"""A member changes how its orders match, and the next orders in the demo's sandbox instrument match that way."""

import uuid

import pytest
from playwright.sync_api import expect

from tests.browser.acting import confirm
from tests.processes import Server, wait_for

PAGE = "/portal/GANNET/matching/"


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("browser") / "data", "demo", "--still") as server:
        yield server


class Sandbox:
    def __init__(self, page, demo):
        self._http, self._url, self._instrument = page.request, f"{demo.url}/api/v1", demo.details["sandbox"]
        self._tokens = {each["username"]: each["api_token"] for each in demo.details["accounts"]}

    def _as(self, username):
        return {"Authorization": f"Bearer {self._tokens[username]}"}

    def order(self, comp_id, book, side, quantity, time_in_force="day"):
        """Returns the venue's answer."""
        order = {"comp_id": comp_id, "book": book, "side": side, "quantity": quantity, "time_in_force": time_in_force}
        order |= {name: self._instrument[name] for name in ("symbol", "price")} | {"request_id": str(uuid.uuid4())}
        sender = self._as("member_trader" if "GANNET" in comp_id else "broker_admin")
        response = self._http.post(f"{self._url}/actions/enter-order", data=order, headers=sender)
        assert response.ok, response.text()
        return response.json()["message"]

    def trades(self, book):
        """Oldest first."""
        wanted = {"symbol": self._instrument["symbol"], "book": book}
        found = self._http.get(f"{self._url}/trades", params=wanted, headers=self._as("operator")).json()["items"]
        return [(each["quantity"], each["sell"]["user"]) for each in reversed(found)]


def test_a_sep_group_changes_the_next_match(demo, open_page):
    page, colleague = open_page("member_admin", PAGE), open_page("member_trader", PAGE)
    sandbox, dialog = Sandbox(page, demo), page.locator("#dialog")
    colleague.locator("#sep-panel").get_by_label("Incoming buy").select_option("GANNET-DESK1")
    colleague.locator("#sep-panel").get_by_label("Resting sell").select_option("GANNET-DESK2")
    expect(colleague.locator("#sep-example")).to_contain_text("No SEP group holds GANNET-DESK1 and GANNET-DESK2")
    sandbox.order("GANNET-DESK2", "lit", "sell", 100)
    sandbox.order("GANNET-DESK1", "lit", "buy", 10)
    assert wait_for(lambda: sandbox.trades("lit")) == [(10, "GANNET-DESK2")]

    page.get_by_role("link", name="New group for self-execution prevention").click()
    dialog.get_by_label("Name").fill("desks")
    dialog.get_by_label("GANNET-DESK1").check()
    dialog.get_by_label("GANNET-DESK2").check()
    expect(dialog.get_by_role("row", name="Then GANNET-DESK1 buys")).to_contain_text("500 filled, 500 expired")
    confirm(page, "Create group", "“desks” is created", reason="")
    expect(page.locator("#sep header")).to_contain_text("Live")
    assert "20 expired" in sandbox.order("GANNET-DESK1", "lit", "buy", 20)

    expect(colleague.locator("#sep")).to_contain_text("desks")
    expect(colleague.locator("#sep-example")).to_contain_text("The other 500 of GANNET-DESK1's buy expire")

    page.get_by_role("link", name="Edit desks").click()
    dialog.get_by_label("GANNET-DESK2").uncheck()
    expect(dialog).to_contain_text("Left in no SEP group: GANNET-DESK2")
    confirm(page, "Save", "“desks” is saved", reason="")
    sandbox.order("GANNET-DESK1", "lit", "buy", 90)
    wait_for(lambda: len(sandbox.trades("lit")) > 1)
    assert sandbox.trades("lit") == [(10, "GANNET-DESK2"), (90, "GANNET-DESK2")]


def test_member_priority_changes_the_next_match(demo, open_page):
    page = open_page("member_admin", PAGE)
    sandbox, dialog = Sandbox(page, demo), page.locator("#dialog")
    sandbox.order("OSPREY-DESK", "dark", "sell", 500)
    sandbox.order("SIM-GANNET-ALGO", "dark", "sell", 300)
    sandbox.order("GANNET-DESK1", "dark", "buy", 10, "ioc")
    assert wait_for(lambda: sandbox.trades("dark")) == [(10, "SIM-GANNET-ALGO")]

    page.locator("#priority-panel").get_by_label("Resting sell").select_option("SIM-GANNET-ALGO")
    expect(page.locator("#priority-example")).to_contain_text("buys 300 from SIM-GANNET-ALGO")
    page.get_by_role("link", name="Change Dark priority").click()
    dialog.get_by_label("Off").check()
    expect(dialog.get_by_role("row", name="Result")).to_contain_text("No trade with yourself")
    confirm(page, "Save", "Member priority is off in the dark book", reason="")
    expect(page.locator("#priority-panel").get_by_label("Resting sell")).to_have_value("SIM-GANNET-ALGO")
    expect(page.locator("#priority-example")).to_contain_text("Priority is off in this book")

    sandbox.order("GANNET-DESK1", "dark", "buy", 20, "ioc")
    wait_for(lambda: len(sandbox.trades("dark")) > 1)
    assert sandbox.trades("dark") == [(10, "SIM-GANNET-ALGO"), (20, "OSPREY-DESK")]
