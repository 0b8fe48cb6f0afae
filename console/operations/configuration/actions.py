from console.operations.configuration.calendar_actions import CALENDAR_ACTIONS
from console.operations.configuration.service_actions import SERVICE_ACTIONS
from console.operations.configuration.setting_actions import SETTING_ACTIONS

ACTIONS = [*SERVICE_ACTIONS, *SETTING_ACTIONS, *CALENDAR_ACTIONS]
