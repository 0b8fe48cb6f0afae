from tests.console.routes import ACTORS, SEE_SET_UP, SET_UP

WHO_MAY = dict.fromkeys(("portal-connections", "portal-comp-id"), SEE_SET_UP)
ACTIONS = {"admit-firm": ACTORS} | dict.fromkeys(
    [
        *("add-node", "add-trader-group", "add-instrument-groups", "give-up-instrument-groups"),
        *("add-clearing", "change-clearing", "prefer-clearing", "remove-clearing"),
        *("add-comp-id", "move-comp-id", "retire-comp-id", "bring-back-comp-id"),
        *("add-permission", "give-up-permission", "set-comp-id-defaults", "reset-gateway-password"),
        *(
            "set-gateway",
            "set-fix44-options",
            "set-source-addresses",
            "add-connection",
            "change-connection",
            "give-up-connection",
        ),
    ],
    SET_UP,
)
API = dict.fromkeys(
    [
        *("list_firm_nodes", "list_firm_comp_ids", "get_firm_comp_id"),
        *("list_firm_instrument_groups", "list_firm_missing_steps"),
    ],
    SEE_SET_UP,
)


def sample(running):
    return {"comp_id": "A1"}
