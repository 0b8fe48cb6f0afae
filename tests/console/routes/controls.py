from tests.console.routes import ACTORS

WHO_MAY = {}
ACTIONS = dict.fromkeys(["halt", "resume", "cancel-order", "cancel-trade"], ACTORS)
API = {}


def sample(running):
    return {}
