from tests.console.routes import ACTORS, EVERYONE, STAFF

WHO_MAY = dict.fromkeys(("status", "subscribe", "confirm", "unsubscribe"), EVERYONE) | {"incidents": STAFF}
_INCIDENTS = ("open-incident", "update-incident", "resolve-incident")
ACTIONS = dict.fromkeys((*_INCIDENTS, "post-notice", "withdraw-notice", "retry-mailing"), ACTORS)
API = dict.fromkeys(("list_incidents", "list_notices", "list_mailings", "get_mail_set_up"), STAFF)
API["get_public_status"] = EVERYONE


def sample(running):
    return {"token": "abc"}
