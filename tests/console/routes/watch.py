from tests.console.routes import ACTORS, EVERYONE, STAFF

WHO_MAY = {"alerts": STAFF, "alert": STAFF, "health": STAFF, "healthz": EVERYONE, "metrics": STAFF}
ACTIONS = dict.fromkeys(("acknowledge-alerts", "assign-alerts", "close-alerts", "set-alert-thresholds"), ACTORS)
API = dict.fromkeys(
    ("list_alerts", "get_alert", "list_alert_history", "get_alert_thresholds", "get_health", "list_jobs"), STAFF
)


def sample(running):
    return {"number": 1}
