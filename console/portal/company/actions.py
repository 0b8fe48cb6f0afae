from console.actions.definition import Action
from console.portal.company import authority_actions, contact_actions, people_actions, registration_actions
from console.portal.company.declaration_action import MAKE_DECLARATION
from console.portal.company.legal_action import CHANGE_LEGAL_DETAILS

ACTIONS: list[Action] = [
    CHANGE_LEGAL_DETAILS,
    *contact_actions.ACTIONS,
    *authority_actions.ACTIONS,
    MAKE_DECLARATION,
    *people_actions.ACTIONS,
    *registration_actions.ACTIONS,
]
