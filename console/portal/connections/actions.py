from console.actions.definition import Action

ACTIONS: list[Action] = []
