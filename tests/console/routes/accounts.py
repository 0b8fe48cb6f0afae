from tests.console.routes import EVERYONE, SIGNED_IN, STAFF, SUPERVISOR

WHO_MAY = dict.fromkeys(("sign-in", "sign-in-code", "sign-out"), EVERYONE) | dict.fromkeys(("users", "user"), STAFF)
WHO_MAY |= dict.fromkeys(("account", "change-password", "two-factor"), SIGNED_IN)
ACTIONS = dict.fromkeys(("make-token", "revoke-token"), SIGNED_IN) | dict.fromkeys(
    (
        *("add-user", "change-role", "revoke-user", "restore-user", "issue-feed-token"),
        *("reset-password", "reset-two-factor", "unlock-user", "require-two-factor"),
    ),
    SUPERVISOR,
)
API = {"who_am_i": EVERYONE - {"visitor"}, "list_tokens": SIGNED_IN} | dict.fromkeys(
    ("list_users", "get_user", "get_sign_in_policy"), STAFF
)


def sample(running):
    return {"username": "operator"}
