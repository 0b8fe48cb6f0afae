WHO_MAY = {}
ACTIONS = {}
API = {"send_feed_batch": {"feed"}, "list_feed_instruments": {"feed"}}


def sample(running):
    return {}
