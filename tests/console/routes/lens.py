from tests.console.routes import ACTORS, STAFF

WHO_MAY = dict.fromkeys(("lens", "lens-provider", "lens-parents", "lens-children", "lens-faults"), STAFF)
ACTIONS = dict.fromkeys(
    [
        *(f"{verb}-provider" for verb in ("add", "edit", "enable", "disable")),
        *(f"{verb}-provider-group" for verb in ("add", "rename", "remove")),
        *("add-named-strategy", "edit-named-strategy"),
        *("set-provider-credentials", "reset-provider-sequence-numbers", "settle-child"),
    ],
    ACTORS,
)
API = dict.fromkeys(
    [
        *("list_providers", "get_provider", "list_provider_groups", "list_named_strategies"),
        *("list_parents", "list_children", "list_provider_faults"),
    ],
    STAFF,
)


def sample(running):
    return {"provider": "POOL"}
