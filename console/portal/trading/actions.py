from console.portal.trading.entering import ENTER_ORDER

ACTIONS = [ENTER_ORDER]
