from tests.console.routes import ACTORS, STAFF

WHO_MAY = dict.fromkeys(["halts", "members", "member"], STAFF)
ACTIONS = dict.fromkeys(
    [
        *("halt", "resume", "schedule-resumption", "call-off-resumption"),
        *("cancel-order", "mass-cancel", "suspend", "restore"),
        *("cancel-trade", "cancel-trades", "override-references", "withdraw-close"),
    ],
    ACTORS,
)
API = dict.fromkeys(["list_halts", "list_halt_history", "list_members", "get_member", "list_member_users"], STAFF)


def sample(running):
    return {"firm": "A"}
