"""A desk for Block Discovery. At ACME's midpoint of 100, LIS is 5,000 shares and a quarter of it 1,250."""

from engine.london import MILLISECOND
from engine.messages.commands import MassCancel
from engine.messages.events import Scored, SubmissionRequest
from tests.engine.desk import Desk

TICK_OF_TIME = 0.000001


def asked(*names):
    return [said for name in names for said in (f"osr {name}", f"expired {name} matched")]


class Floor(Desk):
    """Every user may send CBIs."""

    def __init__(self, *arguments, **keywords):
        super().__init__(*arguments, **keywords)
        self.indications = {}
        for user in ("A1", "A2", "B1", "C1"):
            self.change_user(user, client_blocks=True)
        self.quote()

    def indicate(self, kind, side, name, quantity, price, terms):
        self.indications[name] = (kind, side, terms.get("user"), quantity, price)
        return self.order(side, name, quantity, price, **{"book": "dark", "kind": kind} | terms)

    def bi(self, side, name, quantity, price=None, **terms):
        return self.indicate("bi", side, name, quantity, price, terms)

    def cbi(self, side, name, quantity, price=None, **terms):
        return self.indicate("cbi", side, name, quantity, price, terms)

    def bdn(self, side, name, quantity, price=None, **terms):
        usual = {"book": "dark", "kind": "bdn", "exec_instruction": "uncross_only"}
        return self.order(side, name, quantity, price, **usual | terms)

    def firm_up(self, indication, name="q", **changes):
        """A qualifying order for all of the indication, but for the changes."""
        kind, side, user, quantity, price = self.indications[indication]
        terms = {"side": side, "quantity": quantity, "price": price, "user": user, "link": self.ids[indication]}
        return self.bdn(name=name, **terms | {"tif": "gfa" if kind == "bi" else "day"} | changes)

    def stop_matching(self):
        """So that a book can be laid out, and then examined at once by the next quote."""
        self.quote(None, None)

    def run_uncross(self):
        return self.pause(1)

    def slow_the_uncross(self):
        """Makes it all but certain that the uncross comes well after the firm-up window, and within 1,000 s."""
        self.change_settings(call_random=999_000 * MILLISECOND)

    def answer_one_bi(self, firmed_up, indicated=10_000):
        """One whole event for B1, against a BDN that is then withdrawn. Returns what the uncross said."""
        self.bdn("sell", "contra", 2000)
        assert self.bi("buy", "bi", indicated) == ["accepted bi", "call", *asked("bi")]
        (self.osr,) = self.last(SubmissionRequest)
        self.cancel("contra")
        if firmed_up:
            self.firm_up("bi", quantity=firmed_up)
        return self.run_uncross()

    def answer_one_cbi(self, well):
        self.bdn("sell", "contra", 5000)
        assert self.cbi("buy", "cbi", 5000) == ["accepted cbi", *asked("cbi")]
        self.cancel("contra")
        if well:
            self.firm_up("cbi")
        self.pause(22)
        self.send(MassCancel("B1", "tidy up"))

    def scores(self):
        return [(each.user, each.outcome, each.score) for each in self.last(Scored)]
