from console.portal.risk.kill_switch import ENGAGE, RELEASE
from console.portal.risk.limits import SET_LIMITS
from console.portal.risk.restricted_list import SET_RESTRICTED_LIST

ACTIONS = [ENGAGE, RELEASE, SET_LIMITS, SET_RESTRICTED_LIST]
