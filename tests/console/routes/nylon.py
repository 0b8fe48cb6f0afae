from tests.console.routes import STAFF

WHO_MAY = dict.fromkeys(("nylon", "instrument-nylon"), STAFF)
ACTIONS = {}
API = dict.fromkeys(("get_nylon", "get_nylon_book"), STAFF)


def sample(running):
    return {}
