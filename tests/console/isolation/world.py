"""Two firms that have one of everything, on their second day. HERON asks, and ZEBRA has the secrets.

Whatever has a name is named after its owner: the firm's own desk, or one of its buy-side clients.
"""

import uuid
from collections import defaultdict
from datetime import timedelta
from itertools import count

from django.core.files.uploadedfile import SimpleUploadedFile

from console.accounts.models import MEMBER_ROLES, Person, Role
from engine.messages.commands import Booking, Party
from engine.messages.events import Accepted, SubmissionRequest, Trade
from engine.messages.vocabulary import AccountType, Capacity, PartyKind
from tests.console.accounts.people import call
from tests.console.acting import decide
from tests.console.books import AUCTION, BI, CBI, DARK, committed
from tests.console.end_of_day.day import LEI, end
from tests.console.isolation.callers import Caller
from tests.console.reputation.scoring import answer_bi, answer_cbi
from tests.engine.desk import DAY, at
from tests.venue.gateways.fix import peer as fix
from tests.venue.gateways.fix.trading.member import order_text
from tests.venue.gateways.native import member as native
from tests.venue.gateways.native import wire
from tests.venue.records.blocks import pause, quote
from tests.venue.refdata.files import row
from venue.members.changes import admit_firm
from venue.members.models import Clearing, Firm, Node, TraderGroup, TradingUser
from venue.records.audit import Actor
from venue.refdata.models import Instrument

OWN, OTHER = FIRMS = ("HERON", "ZEBRA")
TODAY = DAY + timedelta(days=1)


def _part_the_ids(state):
    """Orders, trades and executions count from the same number, so one's ID could pass for another's."""
    state.ledger.last_order_id += 1_000_000
    state.ledger.last_exec_id += 2_000_000


class World:
    def __init__(self, rig):
        self.rig = rig
        self.running = running = rig.running
        self.held = defaultdict(lambda: defaultdict(list))  # by owner, then by kind
        self.touched = defaultdict(list)  # HERON's that staff or ZEBRA have acted on, by parameter
        self.members = {}  # by firm and role
        self._numbers = count(73_190_001)
        Instrument.objects.create(
            market="TRQX", symbol="ACME", row=row(symbol="ACME", name="ACME SA", isin="FR0000120271")
        )
        self.supervisor = Caller(running, Person.objects.create(username="supervisor", role=Role.SUPERVISOR))
        for firm in FIRMS:
            self._admit(firm)
        self._trade()
        end(running)
        running.skip_to(at("09:00", TODAY))
        self._trade()
        for firm in FIRMS:
            answer_bi(running, 0, user=f"{firm}-DESK")
            self.hold(f"{firm}-FUND", "scored", answer_cbi(running, False, user=f"{firm}-FUND"))
        for firm in FIRMS:
            self.set_up(firm)
            self.rest_orders(f"{firm}-DESK")
            self.indicate(f"{firm}-FUND")
            self._ask_to_cancel(firm)
            self.use_the_gateways(firm)
        self.indicate(f"{OWN}-PEER")
        self._ask_both_to_firm_up()
        for member in self.members.values():
            assert member.script.get("/api/v1/me").status_code == 200
        self.settle()

    def hold(self, owner, kind, value):
        self.held[owner][kind].append(str(value))
        return value

    def name(self, owner, kind):
        return self.hold(owner, kind, f"{owner}-{kind[:3]}{next(self._numbers) % 1000:03}")

    def settle(self):
        self.running.run(self.running.venue.feed_outbox())
        self.running.project()

    def do(self, caller, action, /, **fields):
        response = call(caller.script, action, **fields)
        assert response.status_code in (200, 202), (action, response.text)

    def _admit(self, firm):
        desk = f"{firm}-DESK"
        member = Firm(id=self.hold(desk, "firm", firm), name=f"{firm} Securities", market="TRQX")
        node = Node(firm=member, name=self.name(desk, "node"), groups=["*"])
        group = TraderGroup(id=self.hold(desk, "trader_group", f"{desk}G"), node=node)
        parts = [node, Clearing(node=node, ccp="LCH", member=firm, account=f"{firm}-HOUSE"), group]
        for owner, name, terms in (
            (desk, desk, {"trader_group": group}),
            (desk, f"{desk}2", {"access": "sponsored"}),
            *((f"{firm}-{each}",) * 2 + ({"access": "nominated", "client_blocks": True},) for each in ("FUND", "PEER")),
        ):
            parts.append(TradingUser(id=self.hold(owner, "comp_id", name), firm=member, node=node, **terms))
        admit_firm(Actor("supervisor", "", self.running.clock.now()), member, parts)
        for role in MEMBER_ROLES:
            owner = f"{firm}-FUND" if role == Role.BUY_SIDE else desk
            name = self.hold(owner, "username", f"{firm}:{owner}-{role}")
            comp_id = owner if role == Role.BUY_SIDE else None
            person = Person.objects.create(username=name, role=role, firm=member, comp_id_id=comp_id)
            self.members[firm, role] = Caller(self.running, person, owner)
            self.hold(owner, "token", self.members[firm, role].token_id)
        self.settle()
        for name, gateway in (("DESK", "native"), ("DESK2", "fix"), ("FUND", "native"), ("PEER", "fix")):
            self.rig.enrol(f"{firm}-{name}", gateway)
        self.rig.enrol(self.hold(desk, "connection", f"{desk}COPY"), "drop_copy", firm)

    def use_the_gateways(self, firm):
        """Its desk and a client send orders that do not trade, by each protocol."""
        desk, fund = f"{firm}-DESK", f"{firm}-FUND"
        for owner in (desk, fund):
            member = native.logged_on(self.rig, owner)
            assert member.send(wire.new_order(self.name(owner, "client_order_id"), price=99, book=wire.DARK))
            member.drop()
        self.send_by_fix(desk, f"{desk}2").log_out()

    def send_by_fix(self, owner, comp_id):
        peer = fix.logged_on(self.rig, comp_id, {141: "Y"})
        peer.send("D", order_text(name := self.name(owner, "client_order_id"), "44=99|9303=M"))
        while peer.receive().get(11) != name:  # what was waiting for it comes first
            pass
        return peer

    def order(self, owner, side, quantity, price=None, kind_held="order", **terms):
        """Gives the engine's events."""
        code = Party(self.hold(owner, "short_code", next(self._numbers)), PartyKind.FIRM)
        booking = Booking(Capacity.AOTC, AccountType.CLIENT, account=self.name(owner, "account"), client=code)
        name = self.name(owner, "client_order_id")
        events = self.running.order(side, name, quantity, price, user=owner, booking=booking, **terms)
        accepted = [each for each in events if isinstance(each, Accepted) and each.order.terms.client_order_id == name]
        assert accepted, events
        self.hold(owner, kind_held, accepted[0].order.order_id)
        return events

    def _trade(self):
        """Each owner deals with an outsider, and the two desks with each other."""
        self.running.client.ask(_part_the_ids)
        quote(self.running)
        for owner in (*(f"{firm}-{each}" for firm in FIRMS for each in ("DESK", "FUND")), f"{OWN}-PEER"):
            self.running.order("sell", "outsider", 10, user="C1", **DARK)
            events = self.order(owner, "buy", 10, kind_held="filled", **DARK)
            self.hold(owner, "trade", next(each.trade_id for each in events if isinstance(each, Trade)))
        for _ in ("stands", "is cancelled"):
            self.order(f"{OTHER}-DESK", "sell", 20, 100, kind_held="contra")
            events = self.order(f"{OWN}-DESK", "buy", 20, 100, kind_held="contra")
        self._intervene(next(each.trade_id for each in events if isinstance(each, Trade)))
        pause(self.running, 1)

    def _intervene(self, trade_id):
        """ZEBRA has its trade with HERON cancelled, and staff act on HERON for reasons that name ZEBRA."""
        desk, why = f"{OWN}-DESK", f"{OTHER} complained"
        self.do(
            self.members[OTHER, Role.MEMBER_ADMIN], "request-trade-cancellation", trade_id=str(trade_id), reason=why
        )
        assert "cancelled" in decide(self.supervisor.browser, note=why)
        self.order(desk, "buy", 5, 98)
        self.touched["trade_id"].append(trade_id)
        self.touched["order_id"] += [self.held[desk]["contra"][-1], self.held[desk]["order"][-1]]
        for action, fields in (
            ("cancel-order", {"order_id": int(self.held[desk]["order"][-1])}),
            *((action, {"firm": OWN, "user": f"{desk}2"}) for action in ("suspend", "restore")),
            *((action, {"comp_id": desk}) for action in ("exclude-user", "reinstate-user")),
            *((action, {"market": "TRQX", "symbol": "ACME"}) for action in ("halt", "resume")),
            ("override-tier", {"comp_id": f"{OWN}-FUND", "tier": "1", "weeks": 1}),
            ("end-tier-override", {"comp_id": f"{OWN}-FUND"}),
            ("set-risk-limits", {"firm": OWN, "comp_id": desk, "max_order_value": str(next(self._numbers))}),
        ):
            self.do(self.supervisor, action, reason=why, **fields)

    def set_up(self, firm):
        """All that a firm's administrator can store. It can be done again, with new names."""
        desk, admin = f"{firm}-DESK", self.members[firm, Role.MEMBER_ADMIN]

        def do(action, **fields):
            self.do(admin, action, reason=self.name(desk, "reason"), **fields)

        group = self.name(desk, "group")
        for kind in ("sep", "member", "internalisation"):
            do(f"add-{kind}-group", name=group, comp_ids=[desk, f"{desk}2"])
        do("set-member-priority", book="auction", priority="group")
        do("set-risk-limits", comp_id=f"{desk}2", max_order_value=str(next(self._numbers)))
        do("change-address", street=self.name(desk, "street"), city="London", country="England")
        do("change-contact", kind="compliance", name=self.name(desk, "contact"), email=f"{desk}@example.com")
        do("add-authorised-person", name=self.name(desk, "authorised"), phone="+44 20 7946 0000")
        do("make-token", label=self.name(desk, "label"), days=1)
        do("notify-market-making", standing="scheme" if len(self.held[desk]["group"]) == 1 else "agreement")
        do("change-legal-details", regulator=self.name(desk, "regulator"), lei=LEI)
        decide(self.supervisor.browser, note=self.name(desk, "note"))
        do("add-node", node=self.name(desk, "wish"), request_id=str(self.hold(desk, "request", uuid.uuid4())))
        code, long_code = self.held[desk]["short_code"][0], self.name(desk, "long_code")
        codes = f"Short Code,Kind,Long Code,From\n{code},algorithm,{long_code},{TODAY}\n"
        do("apply-firm-upload", upload_id=self.upload(admin, "short-codes", codes, self.name(desk, "file")))
        self.hold(desk, "upload", self.upload(admin, "market-making", "Symbol\nACME", self.name(desk, "file")))

    def upload(self, admin, kind, content, name):
        form = {"kind": kind, "file": SimpleUploadedFile(name, content.encode())}
        return admin.script.post(f"/api/v1/firms/{admin.firm}/uploads", form).json()["id"]

    def rest_orders(self, desk):
        """In every book, and none on show. Their limits are below the midpoint, so nothing matches."""
        self.order(desk, "buy", 6_000, 99, kind_held="live", display=0)
        self.order(desk, "buy", 30, 99, **DARK)
        self.order(desk, "buy", 40, 99, **AUCTION)
        self.order(desk, "buy", 6_000, 99, kind_held="indication", **BI)
        self.order(desk, "buy", 6_000, 100, **committed("C", self.name(desk, "cross_id")))

    def indicate(self, client):
        self.order(client, "buy", 50, 99, kind_held="live", **DARK)
        self.order(client, "buy", 6_000, 99, kind_held="indication", **CBI)

    def _ask_to_cancel(self, firm):
        owner = f"{firm}-FUND"
        fields = {"request_id": str(self.hold(owner, "request", uuid.uuid4())), "reason": self.name(owner, "reason")}
        trade = self.held[owner]["trade"][-1]
        self.do(self.members[firm, Role.BUY_SIDE], "request-trade-cancellation", trade_id=trade, **fields)

    def _ask_both_to_firm_up(self):
        self.order(f"{OWN}-FUND", "buy", 7_000, kind_held="asked", **CBI)
        events = self.order(f"{OTHER}-FUND", "sell", 7_000, kind_held="asked", **CBI)
        assert sum(isinstance(each, SubmissionRequest) for each in events) == 2
