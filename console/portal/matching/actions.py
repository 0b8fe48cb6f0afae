from console.portal.matching.group_actions import GROUP_ACTIONS
from console.portal.matching.instruction_action import SET_SEP_INSTRUCTION
from console.portal.matching.priority_action import SET_MEMBER_PRIORITY

ACTIONS = [*GROUP_ACTIONS, SET_SEP_INSTRUCTION, SET_MEMBER_PRIORITY]
