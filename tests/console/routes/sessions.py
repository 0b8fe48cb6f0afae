from tests.console.routes import ACTORS, SIGNED_IN, STAFF

WHO_MAY = dict.fromkeys(("sessions", "session", "messages"), STAFF) | dict.fromkeys(
    ("portal-sessions", "portal-messages", "dictionary-file"), SIGNED_IN
)
ACTIONS = dict.fromkeys(
    [
        *("disconnect-session", "lock-comp-id", "unlock-comp-id", "reset-sequence-numbers", "reset-request-counts"),
        *("create-connection", "edit-connection", "remove-connection", "issue-connection-password"),
        "send-news",
    ],
    ACTORS,
)
API = dict.fromkeys(("list_sessions", "get_session", "list_messages", "list_listeners"), STAFF) | dict.fromkeys(
    ("list_gateways", "get_dictionary", "list_firm_sessions", "list_firm_messages"), SIGNED_IN
)


def sample(running):
    return {"dictionary": "teal-fixt11.xml"}
