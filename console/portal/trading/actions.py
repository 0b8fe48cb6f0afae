from console.portal.trading.amending import AMEND_ORDER
from console.portal.trading.cancelling import CANCEL_OWN_ORDER, CANCEL_OWN_ORDERS
from console.portal.trading.entering import ENTER_ORDER
from console.portal.trading.trade_request import REQUEST_TRADE_CANCELLATION

ACTIONS = [ENTER_ORDER, AMEND_ORDER, CANCEL_OWN_ORDER, CANCEL_OWN_ORDERS, REQUEST_TRADE_CANCELLATION]
