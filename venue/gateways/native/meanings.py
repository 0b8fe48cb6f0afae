"""The values that Native's coded fields may hold, and what each means (TQ301 7)."""

from engine.messages.codes import Code

PARTITION = {0: "No partition", 1: "Partition 1", 2: "Partition 2", 3: "Partition 3", 4: "Partition 4"}
REJECT_CODE = {code.value: code.name.replace("_", " ").capitalize() for code in Code}
LOGON_RESULT = {0: "Successful", **REJECT_CODE}
REQUEST_ACK = {0: "Successful", 1: "Request limit reached", 2: "Invalid App ID", 3: "Service unavailable"}
DOWNLOAD = {0: "Download complete", 1: "Message limit reached", 3: "Service unavailable"}
APP_STATUS = {1: "Recovery resumed", 2: "Recovery not available"}

CLEARING_ACCOUNT = {1: "Client", 3: "House"}
ORDER_TYPE = {1: "Market", 2: "Limit"}
TIME_IN_FORCE = {0: "Day", 3: "Immediate or cancel", 4: "Fill or kill", 8: "Good till time", 9: "Good for auction"}
SIDE = {1: "Buy", 2: "Sell"}
CAPACITY = {1: "MTCH", 2: "DEAL", 3: "AOTC"}
AUTO_CANCEL = {0: "Stays on disconnect", 1: "As the CompID is set up"}
ORDER_SUB_TYPE = {0: "Order", 1: "BI", 3: "Order + BDN", 5: "Pegged", 51: "Random peak"}
BOOK = {0: "Dark", 1: "Lit", 4: "Periodic auctions", 5: "NYLON"}
TARGET_BOOK = {**BOOK, 3: "Dark Lit Sweep"}
EXEC_INSTRUCTION = {
    0: "Default",
    1: "Uncross only",
    2: "Continuous only",
    5: "Continuous and uncross",
    6: "Uncross then continuous",
}
PASSIVE_ONLY = {
    0: "No constraint",
    1: "At the BBO or better",
    2: "Within one price of the BBO",
    3: "Within two prices of the BBO",
    50: "Keeps a BI from CBIs",  # BD 5.3.1
    99: "Passive",
    100: "Sets a new BBO",
}
CLIENT = {0: "None", 1: "AGGR", 2: "PNAL"}
DECISION_MAKER = {0: "None"}
EXECUTOR = {3: "CLIENT"}
MASS_CANCEL_TYPE = {
    3: "The firm's, in an instrument",
    4: "The firm's, in a segment",
    7: "All the CompID's",
    8: "All the firm's",
    9: "The CompID's, in an instrument",
    15: "The CompID's, in a segment",
}

EXEC_TYPE = {
    "0": "New",
    "4": "Cancelled",
    "5": "Replaced",
    "8": "Rejected",
    "C": "Expired",
    "D": "Restated",
    "F": "Trade",
    "H": "Trade cancel",
    "L": "Triggered",
}
ORDER_STATUS = {0: "New", 1: "Partly filled", 2: "Filled", 4: "Cancelled", 6: "Expired", 8: "Rejected"}
LIQUIDITY = {"A": "Added", "R": "Removed", "C": "Uncross or auction", "S": "Block Discovery", "B": "Pre-arranged"}
TYPE_OF_TRADE = {0: "Visible", 1: "Hidden", 2: "Not specified"}
LAST_MARKET = {1: "TRQX", 2: "TRQM", 3: "TRQA", 4: "TRQB", 5: "TQEX", 6: "TQEM", 7: "TQEA"}
PEG_PRICE_TYPE = {0: "Default or midpoint", 1: "Closing price"}
MASS_CANCEL_RESPONSE = {0: "Rejected", 7: "Accepted"}

# A bit field's meanings are keyed by a mask and the bits under it.
MIFID_FLAGS = {(1, 1): "Direct electronic access", (2, 2): "Liquidity provision", (4, 4): "Algorithmic"}
PARTY_QUALIFIERS = {
    (3 << shift, bits << shift): f"{party}: {kind}"
    for shift, party in ((0, "Client"), (2, "Decision maker"), (4, "Executor"))
    for bits, kind in ((1, "firm"), (2, "algorithm"), (3, "person"))
}
WAIVER_FLAGS = {(32, 32): "RFPT"}
