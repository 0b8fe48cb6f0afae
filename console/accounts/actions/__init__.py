from console.accounts.actions import api_tokens, sign_ins, users
from console.actions.definition import Action

ACTIONS: list[Action] = [*users.ACTIONS, *sign_ins.ACTIONS, *api_tokens.ACTIONS]
