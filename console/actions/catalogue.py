"""Every action, by name."""

from console.accounts.actions import ACTIONS as ACCOUNTS
from console.actions.policy_action import SET_APPROVALS
from console.operations.configuration.actions import ACTIONS as CONFIGURATION
from console.operations.controls.actions import ACTIONS as CONTROLS
from console.operations.end_of_day.actions import ACTIONS as END_OF_DAY
from console.operations.lens.actions import ACTIONS as LENS
from console.operations.reference.actions import ACTIONS as REFERENCE
from console.operations.reputation.actions import ACTIONS as REPUTATION
from console.operations.sessions.actions import ACTIONS as SESSIONS
from console.operations.watch.actions import ACTIONS as WATCH
from console.portal.buy_side.actions import ACTIONS as BUY_SIDE
from console.portal.changes.actions import ACTIONS as CHANGES
from console.portal.company.actions import ACTIONS as COMPANY
from console.portal.connections.actions import ACTIONS as CONNECTIONS
from console.portal.matching.actions import ACTIONS as MATCHING
from console.portal.risk.actions import ACTIONS as RISK
from console.portal.trading.actions import ACTIONS as TRADING
from console.public.actions import ACTIONS as STATUS

_OF_THE_DESK = (*CONTROLS, *WATCH, *STATUS, *REFERENCE, *CONFIGURATION, *END_OF_DAY, *REPUTATION, SET_APPROVALS)
_OF_THE_PORTAL = (*MATCHING, *CONNECTIONS, *COMPANY, *RISK, *TRADING, *BUY_SIDE, *CHANGES)

BY_NAME = {action.name: action for action in (*_OF_THE_DESK, *SESSIONS, *LENS, *_OF_THE_PORTAL, *ACCOUNTS)}
