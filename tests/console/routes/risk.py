from tests.console.routes import SEE_SET_UP, SET_UP

WHO_MAY = {"portal-risk": SEE_SET_UP}
ACTIONS = dict.fromkeys(["engage-kill-switch", "release-kill-switch", "set-risk-limits", "set-restricted-list"], SET_UP)
API = dict.fromkeys(["get_firm_stops", "list_firm_risk_limits"], SEE_SET_UP)


def sample(running):
    return {}
