from console.actions.definition import Action
from console.portal.company import people_actions

ACTIONS: list[Action] = [*people_actions.ACTIONS]
