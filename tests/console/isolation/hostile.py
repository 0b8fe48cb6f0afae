"""Text that a browser or a spreadsheet would run, typed into every field that keeps what it is given."""

from datetime import timedelta

from django import forms
from django.core.exceptions import ValidationError

from console.accounts.models import Role
from console.actions.catalogue import BY_NAME
from console.operations.reference.chores import prepare_the_day
from console.public.models import Incident
from tests.console.acting import decide, work
from tests.console.isolation.world import OTHER, TODAY
from tests.console.reference.desk import form
from tests.venue.refdata.files import row

TEXT = '=1+1"><script>'  # short enough, with a number after it, for an order's fields
DESK = f"{OTHER}-DESK"

# These only look something up, or must be a code.
_NOT_KEPT = {
    *("firm", "user", "username", "comp_id", "node", "group", "counterparty", "symbol", "symbols", "isin", "lei"),
    *("revision", "opened_with", ("remove-authorised-person", "name"), ("map-short-codes", "mappings")),
    *("provider", "strategy", "host", "certificate", "logon_username", "logon_password"),
}


def _takes_it(field):
    try:
        return isinstance(field, forms.CharField) and field.clean(TEXT) == TEXT
    except ValidationError:
        return False


def free_text(action):
    fields = action.form.base_fields.items()
    return [name for name, field in fields if _takes_it(field) and not {name, (action.name, name)} & _NOT_KEPT]


class Typist:
    """Numbers each text, so that the test can tell that every one was shown somewhere."""

    def __init__(self, world):
        self.world, self.typed = world, {}
        self.admin, self.supervisor = world.members[OTHER, Role.MEMBER_ADMIN], world.supervisor

    def text(self, *place):
        return self.typed.setdefault(place, f"{TEXT}{len(self.typed):02}")

    def do(self, caller, action, /, without=(), **fields):
        texts = {name: self.text(action, name) for name in free_text(BY_NAME[action]) if name not in without}
        self.world.do(caller, action, reason=self.text("reason", caller.person.role), **texts, **fields)
        return texts

    def everywhere(self):
        self._connect_bureaus()
        self._set_up()
        self._trade()
        self._run_the_venue()
        self._earlier_services()
        self._upload()
        self.world.settle()
        self.do(self.supervisor, "run-day-so-far")
        work()

    def _connect_bureaus(self):
        for name in ("BUREAU1", "BUREAU2"):
            bureau = {"comp_id": name, "gateway": "post_trade", "role": "service_bureau", "firms": "C"}
            self.do(self.supervisor, "create-connection", **bureau)
        self.do(self.supervisor, "edit-connection", comp_id="BUREAU2")

    def _set_up(self):
        admin, node = self.admin, self.world.held[DESK]["node"][0]
        for kind in ("sep", "member", "internalisation"):
            added = self.do(admin, f"add-{kind}-group", comp_ids=[f"{DESK}2"])
            self.do(admin, f"change-{kind}-group", group=added["name"])
        self.do(admin, "change-address")
        self.do(admin, "change-contact", kind="compliance", email="desk@example.com")
        self.do(admin, "add-authorised-person", phone="+44 20 7946 0002")
        self.do(admin, "make-token", days=1)
        self.do(admin, "add-node", node="hostile")
        self.do(admin, "add-clearing", node=node, ccp="CBOE", group="*")
        for action, fields in (
            ("change-legal-details", {}),
            ("change-clearing", {"node": node, "group": "*", "ccp": "LCH"}),
        ):
            self.do(admin, action, **fields)
            decide(self.supervisor.browser, note=self.text("note"))

    def _trade(self):
        order = {"comp_id": DESK, "symbol": "ACME", "quantity": 6_000, "price": "100"}
        self.do(self.admin, "enter-order", book="btf", arrangement="internal", **order)
        self.do(self.admin, "amend-order", order_id=int(self.world.held[DESK]["live"][0]))

    def _run_the_venue(self):
        staff, later = self.supervisor, TODAY + timedelta(weeks=1)
        listed, hours = {"market": "TRQX", "symbol": "HERp"}, {"lit_closes": "15:00", "dark_closes": "15:15"}
        self.do(staff, "add-instrument", market="TRQX", **row())
        self.do(staff, "edit-instrument", **listed)
        self.do(staff, "corporate-action", when="now", **listed)
        prepare_the_day()  # which publishes its files
        self.do(staff, "halt", **listed)
        self.do(staff, "schedule-resumption", due=f"{TODAY}T12:00", **listed)
        self.do(staff, "admit-firm", firm="NEW", market="TRQX", node="main", ccp="LCH", groups=["*"])
        self.do(staff, "set-holiday", primary="XPAR", day=str(later))
        self.do(staff, "set-half-day", primary="XPAR", day=str(later + timedelta(1)), primary_closes="12:30")
        self.do(staff, "set-day-hours", primary="XPAR", day=str(later + timedelta(2)), opens="09:00", **hours)
        self.do(staff, "post-notice")
        self.do(staff, "open-incident", impact="degraded", next_update="30")
        incident = Incident.objects.latest("pk").pk
        self.do(staff, "update-incident", incident=incident, stage="identified", impact="degraded", next_update="30")
        self.do(staff, "resolve-incident", incident=incident)
        self.do(staff, "add-user", username="feed", role="feed")
        self.do(staff, "issue-feed-token", username="feed")

    def _earlier_services(self):
        """The providers are disabled, so nothing is called."""
        staff, address = self.supervisor, {"host": "127.0.0.1", "port": self.world.rig.ports["fix"], "enabled": False}
        for number in (1, 2):
            names = {"provider": f"POOL{number}", "sender_comp_id": "TTS", "target_comp_id": f"POOL{number}"}
            self.do(staff, "add-provider", **names, **address)
            self.do(staff, "add-provider-group", number=number)
        self.do(staff, "edit-provider", provider="POOL2")
        self.do(staff, "rename-provider-group", number=2)
        self.do(staff, "turn-service-on", service="fix44")
        self.do(staff, "set-gateway", firm=OTHER, comp_id=f"{OTHER}-PEER", gateway="fix44")
        self.do(staff, "set-fix44-options", firm=OTHER, comp_id=f"{OTHER}-PEER", news=True)
        self.do(staff, "send-news")

    def _upload(self):
        """A file's name, and a cell that its errors repeat."""
        cell = self.text("a firm's cell").replace('"', '""')
        self.upload = self.world.upload(self.admin, "market-making", f'Symbol\n"{cell}"', self.text("a firm's file"))
        content = f"Instrument ID;Currency;Minimum Indication Value (Currency)\nHERp;EUR;{self.text('a desk cell')}\n"
        self.supervisor.browser.post("/reference/uploads/", form(content, self.text("a desk's file"), market="TRQX"))
        work()
