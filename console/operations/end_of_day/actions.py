from console.actions.definition import Action
from console.operations.end_of_day.run_actions import RUN_AGAIN, RUN_SO_FAR
from console.operations.end_of_day.short_code_action import MAP_SHORT_CODES
from console.operations.end_of_day.tariff_actions import SET_FIRM_TERMS, SET_TARIFF

ACTIONS: list[Action] = [RUN_SO_FAR, RUN_AGAIN, SET_TARIFF, SET_FIRM_TERMS, MAP_SHORT_CODES]
