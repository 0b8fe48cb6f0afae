from tests.console.routes import MEMBERS, SEE_SET_UP, SIGNED_IN

WHO_MAY = dict.fromkeys(("overview", "portal"), SIGNED_IN)  # the first sends a member to the second
WHO_MAY |= {"portal-changes": SEE_SET_UP, "portal-requests": SIGNED_IN}
ACTIONS = {"withdraw-request": MEMBERS}
API = {"get_firm": SIGNED_IN, "list_firm_requests": SIGNED_IN, "list_firm_history": SEE_SET_UP}


def sample(running):
    return {}
