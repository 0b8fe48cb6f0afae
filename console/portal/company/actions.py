from console.actions.definition import Action
from console.portal.company import people_actions, profile_actions, registration_actions

ACTIONS: list[Action] = [*profile_actions.ACTIONS, *people_actions.ACTIONS, *registration_actions.ACTIONS]
