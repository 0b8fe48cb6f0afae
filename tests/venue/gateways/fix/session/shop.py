"""The least application on the session layer: it enters orders, reports on them, and counts on request."""

from engine.messages.events import Report
from tests.engine.desk import new_order, sentence
from venue.gateways.fix.dictionary import Dictionary
from venue.gateways.fix.fixt import TEXT, BusinessReason
from venue.gateways.fix.gateway import FixGateway
from venue.gateways.fix.tables import Field, Group, Kind, Layout, Others, Sender, required
from venue.gateways.fix.values import write
from venue.gateways.permit import Kind as GatewayKind

_DESKS = Group(Field(802, "NoPartySubIDs", Kind.COUNT), (Field(523, "PartySubID"),))
_PARTY = (Field(448, "PartyID"), required(Field(452, "PartyRole", Kind.INT)), Field(447, "PartyIDSource"), _DESKS)
_ORDER = (
    required(Field(11, "ClOrdID", longest=20)),
    required(Field(54, "Side", Kind.CHAR, {"1": "Buy", "2": "Sell"})),
    Field(38, "OrderQty", Kind.QUANTITY),
    Field(40, "OrdType", Kind.CHAR, {"1": "Market", "2": "Limit"}, Others.PASSED),
    Field(44, "Price", Kind.PRICE),
    Field(60, "TransactTime", Kind.TIMESTAMP),
    Field(432, "ExpireDate", Kind.DATE),
    Field(18, "ExecInst", Kind.CHARS, {"M": "Midpoint", "n": "Not held"}),
    Group(Field(453, "NoPartyIDs", Kind.COUNT), _PARTY),
)
_COUNT = required(Field(911, "TotNumReports", Kind.INT))

DICTIONARY = Dictionary(
    "shop",
    (
        Layout("D", "NewOrderSingle", Sender.MEMBER, _ORDER, reference=11),
        Layout("AF", "OrderMassStatusRequest", Sender.MEMBER, (_COUNT,)),
        Layout("8", "ExecutionReport", Sender.VENUE, (required(TEXT),)),
    ),
)


def order(name, side=1):
    return {11: name, 54: side}


def report(text):
    return write([(58, text)])


async def counting(count):
    for each in range(count):
        yield "8", report(each)


class Shop(FixGateway):
    kind, title, listeners, dictionary = GatewayKind.FIX, "Shop", ("fix",), DICTIONARY
    server_comp_ids = ("FGW", "SHOP")

    def receive(self, turn, comp_id, message):
        if message.type == "AF":
            self.send(turn, comp_id, "8", report("before"))
            self.send_series(turn, comp_id, counting(int(message[911])))
            self.send(turn, comp_id, "8", report("after"))
        elif message.get(40) == "2" and 44 not in message:
            reason = BusinessReason.CONDITIONALLY_REQUIRED_FIELD_MISSING
            self.business_reject(turn, comp_id, message, reason, "A limit order needs a price", 44)
        else:
            turn.apply(new_order({"1": "buy", "2": "sell"}[message[54]], message[11], 10, 100, user=comp_id))

    def follow(self, turn, entry, origin):
        for event in entry.events:
            if isinstance(event, Report) and (said := sentence(event)):
                self.send(turn, event.order.terms.user, "8", report(said))
