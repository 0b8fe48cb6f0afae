from tests.console.routes import SIGNED_IN

WHO_MAY = dict.fromkeys(["portal-scores", "portal-scores-of"], SIGNED_IN)
ACTIONS = {}
API = dict.fromkeys(
    [
        *("list_firm_scores", "list_firm_tiers", "list_firm_score_warnings"),
        *("list_firm_score_events", "list_firm_score_decisions"),
    ],
    SIGNED_IN,
)


def sample(running):
    return {"comp_id": "A1"}
