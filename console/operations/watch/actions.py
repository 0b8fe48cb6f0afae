from console.actions.definition import Action
from console.operations.watch.handling import ACKNOWLEDGE, ASSIGN, CLOSE
from console.operations.watch.thresholds import SET_THRESHOLDS

ACTIONS: list[Action] = [ACKNOWLEDGE, ASSIGN, CLOSE, SET_THRESHOLDS]
