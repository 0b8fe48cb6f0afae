from console.actions.definition import Action
from console.portal.connections import (
    clearing_actions,
    comp_id_actions,
    gateway_actions,
    group_actions,
    node_actions,
    permission_actions,
    retirement_actions,
)
from console.portal.connections.defaults import SET_DEFAULTS
from console.portal.connections.password_action import RESET_PASSWORD

ACTIONS: list[Action] = [
    *node_actions.ACTIONS,
    *group_actions.ACTIONS,
    *clearing_actions.ACTIONS,
    *comp_id_actions.ACTIONS,
    *gateway_actions.ACTIONS,
    *permission_actions.ACTIONS,
    *retirement_actions.ACTIONS,
    SET_DEFAULTS,
    RESET_PASSWORD,
]
