from tests.console.routes import SIGNED_IN

WHO_MAY = dict.fromkeys(("overview", "portal"), SIGNED_IN)  # the first sends a member to the second
ACTIONS = {}
API = {}


def sample(running):
    return {}
