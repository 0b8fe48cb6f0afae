from tests.console.routes import ACTORS, STAFF, SUPERVISOR

WHO_MAY = dict.fromkeys(("settings", "calendars", "calendar"), STAFF)
_GROUPS = ("hours", "quote", "order", "dark", "auction", "block", "reputation", "fix44", "lens", "nylon")
_DAYS = ("set-holiday", "set-half-day", "set-day-hours", "remove-special-day", "restore-standard-day")
_OTHERS = ("edit-currency", "add-currency", "set-market-hours", "remove-market-hours")
ACTIONS = dict.fromkeys((*(f"edit-{group}-settings" for group in _GROUPS), *_DAYS, *_OTHERS), ACTORS)
ACTIONS |= dict.fromkeys(("turn-service-on", "turn-service-off"), SUPERVISOR)
API = dict.fromkeys(("list_settings", "list_services", "list_currencies", "list_calendars", "list_special_days"), STAFF)


def sample(running):
    return {"primary": "XPAR"}
