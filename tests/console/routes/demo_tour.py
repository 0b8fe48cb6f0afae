WHO_MAY = {}
ACTIONS = {}
API = {}


def sample(running):
    return {}
