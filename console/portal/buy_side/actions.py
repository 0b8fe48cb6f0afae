from console.portal.buy_side.firming_up import FIRM_UP
from console.portal.buy_side.indicating import CANCEL_INDICATION, ENTER_INDICATION

ACTIONS = [ENTER_INDICATION, CANCEL_INDICATION, FIRM_UP]
