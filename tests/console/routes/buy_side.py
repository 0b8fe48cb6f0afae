from tests.console.routes import MEMBERS

WHO_MAY = {"portal-blocks": MEMBERS, "portal-block-requests": MEMBERS}
ACTIONS = {"enter-indication": MEMBERS, "cancel-indication": MEMBERS, "firm-up": MEMBERS}
API = {"own_indications": MEMBERS, "awaited_firm_ups": MEMBERS}


def sample(running):
    return {}
