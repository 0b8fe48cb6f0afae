"""The drop copy gateway's messages."""

from dataclasses import replace

from venue.gateways.fix.dictionary import Dictionary
from venue.gateways.fix.tables import Field, Group, Kind, Layout, Sender, required
from venue.gateways.fix.trading import fields as f
from venue.gateways.fix.trading import layouts as trading

ALL_ORDERS, OF_A_PARTY = "7", "8"

# fmt: off
_REQUEST_ID = Field(584, "MassStatusReqID", longest=64)
_ALWAYS = (17, 150, 39)  # the refusal of a download is about no order

EXECUTION_REPORT = replace(trading.EXECUTION_REPORT, parts=(
    _REQUEST_ID,
    Field(912, "LastRptRequested", Kind.BOOLEAN, {"Y": "Last message"}),
    *(replace(part, required=part.tag in _ALWAYS) for part in trading.EXECUTION_REPORT.parts),
))

STATUS_REQUEST = Layout("AF", "OrderMassStatusRequest", Sender.MEMBER, (
    required(_REQUEST_ID),
    required(Field(585, "MassStatusReqType", Kind.INT, {ALL_ORDERS: "All open orders", OF_A_PARTY: "By party"})),
    Group(f.PARTIES.count, (
        f.PARTIES.parts[0],
        required(Field(447, "PartyIDSource", Kind.CHAR, {"D": "Proprietary code"})),
        required(Field(452, "PartyRole", Kind.INT, {
            "76": "Trader group", "100": "Trader ID", "12": "Executing trader", "1": "Executing firm",
        })),
    )),
), reference=584)

DICTIONARY = Dictionary("drop-copy", (EXECUTION_REPORT, STATUS_REQUEST))
# fmt: on
