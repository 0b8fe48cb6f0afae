from tests.console.routes import STAFF

WHO_MAY = {"summary": STAFF}
ACTIONS = {}
API = {"get_summary": STAFF}


def sample(running):
    return {}
