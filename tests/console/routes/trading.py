from tests.console.routes import MEMBERS

WHO_MAY = {}
ACTIONS = {"enter-order": MEMBERS}
API = {}


def sample(running):
    return {}
