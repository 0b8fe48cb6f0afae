import re

from django.test import Client

from console.accounts import changes
from console.accounts import sign_in as signing_in
from tests.console.accounts.people import (
    PASSWORD,
    SHELL,
    call,
    code,
    enrol,
    own_script,
    script,
    sent_to,
    sign_in,
    status_of,
    trail,
)
from tests.console.acting import act


def give(client, text, query=""):
    return client.post(f"/sign-in/code/{query}", {"code": text})


def test_a_wrong_code_or_password_sets_nothing_up(olga):
    key = re.search(r'id="key">([^<]+)', olga.get("/account/two-factor/").text)[1]
    for password, given in ((PASSWORD, code(key, 5)), ("a guess", code(key))):
        assert "field-error" in olga.post("/account/two-factor/", {"password": password, "code": given}).text
    assert sent_to(sign_in("olga")) is None


def test_the_password_alone_gives_nothing_and_each_code_works_once(olga):
    earlier = sign_in("olga")
    key, recovery = enrol(olga)
    assert (sent_to(olga), sent_to(earlier), len(set(recovery))) == (None, "/sign-in/", 10)
    for given in (code(key, 1), recovery[0].upper()):
        first, second = sign_in("olga"), sign_in("olga")
        assert (sent_to(first), first.get("/account/two-factor/").url[:9]) == ("/sign-in/", "/sign-in/")
        assert give(first, given, "?next=/trades/").url == "/trades/"
        assert "has been used" in give(second, given).text
        assert (sent_to(first), sent_to(second)) == (None, "/sign-in/")
    assert give(sign_in("olga"), recovery[1], "?next=//elsewhere.invalid/").url == "/"
    assert give(Client(), recovery[2]).url == "/sign-in/"
    assert [action for _, action in trail("olga")[1:]] == ["set up two-factor", *["use recovery code"] * 2]


def test_five_wrong_codes_lock_the_name_even_with_the_password_given_between(boss, olga):
    key, _ = enrol(olga)
    waiting = sign_in("olga")
    assert [give(sign_in("olga"), code(key, 5)).status_code for _ in range(5)] == [200, 200, 200, 200, 429]
    assert (give(waiting, code(key, 1)).status_code, "Locked out" in boss.get("/users/").text) == (429, True)
    act(boss, "unlock-user", username="olga")
    assert give(waiting, code(key, 1)).url == "/"
    assert act(boss, "unlock-user", username="olga") == "Not done. olga is not locked out."


def test_the_chance_to_give_a_code_ends(olga, monkeypatch):
    _, recovery = enrol(olga)
    waiting = sign_in("olga")
    with monkeypatch.context() as patch:
        patch.setattr(signing_in, "CODE_WITHIN_SECONDS", -1)
        assert give(waiting, recovery[0]).url == "/sign-in/"
    changes.set_password(SHELL, "olga", "another long phrase")
    assert give(waiting, recovery[0]).url == "/sign-in/"


def test_once_required_whoever_lacks_it_can_only_set_it_up(running, boss, olga, api):
    old_token, feed = own_script(olga), api("feed")
    assert "Set up your own" in act(boss, "require-two-factor", two_factor="required")
    enrol(boss)
    act(boss, "require-two-factor", two_factor="required")
    assert (sent_to(boss), sent_to(olga), status_of(old_token)) == (None, "/account/two-factor/", 403)
    assert olga.post("/actions/make-token/").url.startswith("/account/two-factor/")
    assert feed.get("/api/v1/feed/instruments").status_code == 200
    enrol(olga)
    assert (sent_to(olga), status_of(old_token), status_of(own_script(olga))) == (None, 403, 200)
    assert "made without it" in old_token.get("/api/v1/me").json()["token"]["held_because"]
    act(boss, "reset-two-factor", username="olga")
    assert (sent_to(olga), sent_to(sign_in("olga"))) == ("/sign-in/", "/account/two-factor/")


def test_it_can_be_required_of_one_user(boss, olga):
    act(boss, "require-two-factor", username="olga", two_factor="required")
    assert (sent_to(boss), sent_to(olga)) == (None, "/account/two-factor/")
    act(boss, "require-two-factor", username="olga", two_factor="optional")
    assert sent_to(olga) is None


def test_a_token_is_no_way_round_it(boss, olga):
    before = own_script(boss)
    enrol(boss), enrol(olga)
    offspring, after = script(call(before, "make-token", label="child").json()["secret"]), own_script(boss)
    act(boss, "require-two-factor", two_factor="required")
    assert [status_of(each) for each in (before, offspring, after)] == [403, 403, 200]
    assert "cannot take away" in call(after, "require-two-factor", two_factor="optional").json()["error"]
    assert "cannot take away" in call(after, "reset-two-factor", username="olga").json()["error"]


def test_new_recovery_codes_replace_the_old_and_turning_it_off_takes_a_code(olga):
    def manage(wanted, given):
        return olga.post("/account/two-factor/", {"password": PASSWORD, "code": given, "wanted": wanted})

    _, old = enrol(olga)
    new = re.findall(r"<li><code>([^<]+)", manage("codes", old[0]).text)
    assert "That code is wrong" in manage("off", old[1]).text
    assert manage("off", new[0]).url == "/account/"
    assert (sent_to(olga), sent_to(sign_in("olga")), trail("olga")[-1]) == (None, None, ("olga", "turn off two-factor"))
