"""Every action, by name."""

from console.accounts.actions import ACTIONS as ACCOUNTS
from console.actions.policy_action import SET_APPROVALS
from console.operations.configuration.actions import ACTIONS as CONFIGURATION
from console.operations.controls.actions import ACTIONS as CONTROLS
from console.operations.end_of_day.actions import ACTIONS as END_OF_DAY
from console.operations.reference.actions import ACTIONS as REFERENCE
from console.operations.watch.actions import ACTIONS as WATCH
from console.public.actions import ACTIONS as STATUS

BY_NAME = {
    action.name: action
    for action in (*CONTROLS, *WATCH, *STATUS, *REFERENCE, *CONFIGURATION, *END_OF_DAY, *ACCOUNTS, SET_APPROVALS)
}
