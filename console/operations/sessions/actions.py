from console.actions.definition import Action
from console.operations.sessions import connection_actions, controls, news

ACTIONS: list[Action] = [*controls.ACTIONS, *connection_actions.ACTIONS, news.SEND_NEWS]
