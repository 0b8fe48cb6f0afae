from console.operations.lens.group_actions import GROUP_ACTIONS
from console.operations.lens.provider_actions import PROVIDER_ACTIONS
from console.operations.lens.session_actions import SESSION_ACTIONS
from console.operations.lens.settle_action import SETTLE_CHILD
from console.operations.lens.strategy_actions import STRATEGY_ACTIONS

ACTIONS = [SETTLE_CHILD, *PROVIDER_ACTIONS, *SESSION_ACTIONS, *GROUP_ACTIONS, *STRATEGY_ACTIONS]
