from tests.console.routes import EVERYONE

WHO_MAY = {"sign-in": EVERYONE, "sign-out": EVERYONE}
ACTIONS = {}
API = {}


def sample(running):
    return {}
