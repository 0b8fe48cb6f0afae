from tests.console.routes import ACTORS

WHO_MAY = dict.fromkeys(["halt", "resume", "cancel-trade"], ACTORS)
ACTIONS = {}
API = {}


def sample(running):
    return {}
