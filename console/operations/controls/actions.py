from console.actions.definition import Action
from console.operations.controls.halting import HALT, RESUME
from console.operations.controls.orders import CANCEL_ORDER
from console.operations.controls.trade import CANCEL_TRADE

ACTIONS: list[Action] = [HALT, RESUME, CANCEL_ORDER, CANCEL_TRADE]
