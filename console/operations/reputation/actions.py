from console.operations.reputation.exclusion_actions import EXCLUDE_CBI, EXCLUDE_USER, READMIT_CBI, REINSTATE_USER
from console.operations.reputation.threshold_action import SET_THRESHOLD
from console.operations.reputation.tier_actions import ASSESS_TIERS, END_TIER_OVERRIDE, OVERRIDE_TIER
from console.operations.reputation.void_action import VOID_SCORE

ACTIONS = (
    *(SET_THRESHOLD, EXCLUDE_USER, REINSTATE_USER, EXCLUDE_CBI, READMIT_CBI, VOID_SCORE),
    *(OVERRIDE_TIER, END_TIER_OVERRIDE, ASSESS_TIERS),
)
