from tests.console.routes import ACTORS, STAFF

WHO_MAY = dict.fromkeys(["reputation", "reputation-user", "assessments", "assessment"], STAFF)
ACTIONS = dict.fromkeys(
    [
        *("set-threshold", "exclude-user", "reinstate-user", "exclude-cbi", "readmit-cbi", "void-score"),
        *("override-tier", "end-tier-override", "assess-tiers"),
    ],
    ACTORS,
)
API = dict.fromkeys(
    [
        *("list_bi_users", "list_buy_side_traders", "list_score_events", "list_standing_decisions"),
        *("list_live_cbis", "list_tier_assessments"),
    ],
    STAFF,
)


def sample(running):
    return {"comp_id": "A1", "assessment": 1}
