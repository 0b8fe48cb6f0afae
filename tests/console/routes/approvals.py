from tests.console.routes import ACTORS, EVERYONE, STAFF

WHO_MAY = {"approvals": STAFF, "decide": ACTORS, "no-such-api-route": EVERYONE}
ACTIONS = {"set-approvals": ACTORS}
API = {"list_approvals": STAFF, "get_approval_policy": STAFF, "approve": ACTORS, "turn_down": ACTORS}


def sample(running):
    return {"number": 1}
