"""One story on one demo: every action on accounts, through its dialog."""

from concurrent.futures import ThreadPoolExecutor
from urllib.error import HTTPError

import pytest
from playwright.sync_api import expect
from websockets.exceptions import ConnectionClosed, InvalidStatus

from tests.browser.acting import confirm, submit
from tests.console.accounts.people import code
from tests.processes import Server, Session, messages, teal

OWN_PASSWORD = "a phrase of my own"


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("accounts") / "data", "demo", "--still") as server:
        yield server
        assert "Traceback" not in server.output


def press(page, name):
    page.get_by_role("link", name=name, exact=True).click()


def secret(page, button, reason="a test"):
    dialog = page.locator("#dialog")
    dialog.locator("[name=seen]").wait_for(state="attached")
    if reason:
        dialog.get_by_label("Reason").fill(reason)
    dialog.get_by_role("button", name=button).click()
    shown = dialog.get_by_label("Copy this now").input_value()
    with page.expect_navigation():
        press(page, "Done")
    return shown


def enrol(page, password):
    key = page.locator("#key").inner_text()
    assert page.get_by_alt_text("QR code").evaluate("picture => picture.decode().then(() => picture.naturalWidth)") > 0
    submit(page, "Turn on", password=password, code=code(key))
    expect(page.locator(".recovery-codes li")).to_have_count(10)
    press(page, "I have kept them")
    page.locator("#feed[data-state=live]").wait_for()
    return key


def status_with(page, demo, token):
    return page.request.get(f"{demo.url}/api/v1/me", headers={"Authorization": f"Bearer {token}"}).status


def test_revoking_a_user_closes_their_socket_and_ends_their_token(demo, open_page):
    sockets = []
    operator = open_page("operator", "/account/", lambda page: page.on("websocket", lambda each: sockets.append(each)))
    press(operator, "Make a token")
    operator.get_by_label("What it is for").fill("Morning report")
    token = secret(operator, "Make token", reason="")
    operator.locator("#feed[data-state=live]").wait_for()
    socket, boss = sockets[-1], open_page("supervisor", "/users/")
    assert (socket.is_closed(), status_with(boss, demo, token)) == (False, 200)

    press(boss, "Revoke operator")
    expect(boss.locator("#dialog")).to_contain_text("Morning report")
    confirm(boss, "Revoke", "operator is revoked")
    expect(operator.get_by_role("heading", name="Sign in to the console")).to_be_visible()
    assert (socket.is_closed(), status_with(boss, demo, token)) == (True, 401)
    press(boss, "Restore operator")
    confirm(boss, "Restore", "operator is restored")

    boss.goto(demo.url + "/users/feed/")
    press(boss, "Issue a token")
    boss.get_by_label("What it is for").fill("Paris")
    token = secret(boss, "Issue token")
    assert status_with(boss, demo, token) == 200
    press(boss, "Revoke Paris")
    confirm(boss, "Revoke", "of feed is revoked")
    assert [status_with(boss, demo, each) for each in (token, demo.details["feed_token"])] == [401, 200]


def test_a_new_user_from_first_password_to_required_two_factor(demo, open_page):
    boss, new = open_page("supervisor", "/users/"), open_page("auditor")
    press(boss, "Add a user")
    boss.get_by_label("Name", exact=True).fill("night-desk")
    first = secret(boss, "Add")
    press(boss, "Change role")
    boss.locator("#dialog").get_by_label("Role").select_option("auditor")
    expect(boss.locator("#dialog")).to_contain_text("from operator to auditor")
    confirm(boss, "Change role", "now has the role auditor")
    press(boss, "Reset password")
    second = secret(boss, "Reset")

    watching = demo.sign_in("operator")
    boss.goto(demo.url + "/users/")
    press(boss, "set up your own")
    enrol(boss, demo.password("supervisor"))
    press(boss, "Require two-factor of everyone")
    held = "auditor, broker_admin, buy_side, member_admin, member_trader, night-desk, operator"
    expect(boss.locator("#dialog")).to_contain_text(held)
    with watching.socket() as socket, ThreadPoolExecutor(1) as pool:
        heard = pool.submit(next, messages(socket, 60))  # it answers the beats meanwhile
        confirm(boss, "Confirm", "now required of everyone")
        with pytest.raises(ConnectionClosed, match="4403"):
            heard.result()
    expect(new.get_by_role("heading", name="Set up two-factor sign-in")).to_be_visible()
    with pytest.raises(InvalidStatus), watching.socket():
        pass

    submit(new, "Sign out")
    submit(new, "Sign in", username="night-desk", password=first)
    submit(new, "Sign in", password=second)
    submit(new, "Change password", password=second, new_password1=OWN_PASSWORD, new_password2=OWN_PASSWORD)
    key = enrol(new, OWN_PASSWORD)

    guesser = Session(demo.url)
    guesser.get("/sign-in/")
    assert "Enter your code" in guesser.post("/sign-in/", username="night-desk", password=OWN_PASSWORD)
    with pytest.raises(InvalidStatus), guesser.socket():
        pass
    with pytest.raises(HTTPError, match="429"):
        [guesser.post("/sign-in/code/", code="wrong") for _ in range(5)]
    boss.reload()
    press(boss, "Unlock night-desk")
    confirm(boss, "Unlock", "night-desk is unlocked")
    submit(new, "Sign out")
    submit(new, "Sign in", username="night-desk", password=OWN_PASSWORD)
    submit(new, "Sign in as night-desk", code=code(key, 1))
    new.locator("#feed[data-state=live]").wait_for()

    press(boss, "night-desk")
    press(boss, "Reset second factor")
    confirm(boss, "Reset", "second factor of night-desk is reset")
    expect(new.get_by_role("heading", name="Sign in to the console")).to_be_visible()

    # What a sole supervisor does who has lost the phone. Open screens notice a change made in a shell.
    assert teal("user", "reset-two-factor", "supervisor", "--data", demo.data).returncode == 0
    submit(boss, "Sign in", username="supervisor", password=demo.password("supervisor"))
    expect(boss.get_by_role("heading", name="Set up two-factor sign-in")).to_be_visible()
