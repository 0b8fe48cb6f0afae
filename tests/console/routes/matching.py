from tests.console.routes import SEE_SET_UP, SET_UP

WHO_MAY = dict.fromkeys(("portal-matching", "portal-sep-example", "portal-priority-example"), SEE_SET_UP)
_OF_GROUPS = [
    f"{verb}-{kind}-group" for verb in ("add", "change", "remove") for kind in ("sep", "member", "internalisation")
]
ACTIONS = dict.fromkeys((*_OF_GROUPS, "set-sep-instruction", "set-member-priority"), SET_UP)
_READS = ("matching_settings", "matching_groups", "matching_by_comp_id", "sep_example", "priority_example")
API = dict.fromkeys(_READS, SEE_SET_UP)


def sample(running):
    return {}
