from console.actions.definition import Action
from console.operations.controls.admission import ADMIT_FIRM
from console.operations.controls.halting import HALT, RESUME
from console.operations.controls.orders import CANCEL_ORDER, MASS_CANCEL
from console.operations.controls.references import OVERRIDE_REFERENCES, WITHDRAW_CLOSE
from console.operations.controls.scheduling import CALL_OFF, SCHEDULE
from console.operations.controls.suspension import RESTORE, SUSPEND
from console.operations.controls.trade import CANCEL_TRADE
from console.operations.controls.trades import CANCEL_TRADES

ACTIONS: list[Action] = [
    *(HALT, RESUME, SCHEDULE, CALL_OFF),
    *(CANCEL_ORDER, MASS_CANCEL, SUSPEND, RESTORE, ADMIT_FIRM),
    *(CANCEL_TRADE, CANCEL_TRADES),
    *(OVERRIDE_REFERENCES, WITHDRAW_CLOSE),
]
