from tests.console.routes import EVERYONE, STAFF, SUPERVISOR

WHO_MAY = dict.fromkeys(("sign-in", "sign-in-code", "sign-out"), EVERYONE) | dict.fromkeys(
    ("users", "user", "account", "change-password", "two-factor"), STAFF
)
ACTIONS = dict.fromkeys(("make-token", "revoke-token"), STAFF) | dict.fromkeys(
    (
        *("add-user", "change-role", "revoke-user", "restore-user", "issue-feed-token"),
        *("reset-password", "reset-two-factor", "unlock-user", "require-two-factor"),
    ),
    SUPERVISOR,
)
API = {"who_am_i": EVERYONE - {"visitor"}} | dict.fromkeys(
    ("list_users", "get_user", "list_tokens", "get_sign_in_policy"), STAFF
)


def sample(running):
    return {"username": "operator"}
