from tests.console.routes import SEE_SET_UP, SET_UP

WHO_MAY = {"portal-people": SEE_SET_UP, "portal-person": SET_UP}
ACTIONS = dict.fromkeys(
    (
        *("add-portal-user", "change-portal-role", "revoke-portal-user", "restore-portal-user", "unlock-portal-user"),
        *("reset-portal-password", "reset-portal-two-factor", "require-portal-two-factor", "revoke-portal-token"),
    ),
    SET_UP,
)
API = {"list_portal_users": SEE_SET_UP, "list_portal_tokens": SET_UP}


def sample(running):
    return {}
