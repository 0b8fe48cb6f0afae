"""A member's FIX 4.4 session. Messages are written `tag=value|...`, and every answer must fit the dictionary."""

from engine.messages.definitions import Provider, User
from engine.messages.earlier_commands import ProviderStatus
from engine.messages.settings import Settings
from tests.venue.gateways.fix.peer import logged_on
from tests.venue.gateways.fix.trading.member import changed

TODAY = "20250707"
NOW = f"{TODAY}-08:00:00"
SETTINGS = Settings(feed_stale_after=0, fix44=True, lens=True)
PEG = "40=P|44=101|211=-2|835=1|836=2|840=1"
LENS = "40=P|44=|100=TQL|9007=3"


def order_text(name, more=""):
    return changed(f"11={name}|55=ACME|54=1|38=100|40=2|44=100|60={NOW}", more)


def open_fix44(rig):
    """B1 is a market maker."""
    rig.configure(SETTINGS, User("B1", "B", market_maker=True))
    return rig


def connect_provider(rig, name="POOL", **terms):
    """The engine's side of one. The test answers for it."""
    rig.running.configure(Provider(name, **terms))
    rig.running.submit(ProviderStatus(name, True))


def children(rig):
    return rig.running.client.ask(lambda state: list(state.lens.children.values()))


def live_orders(rig, comp_id="B1"):
    return rig.running.client.ask(lambda state: [order.state() for order in state.traders[comp_id].orders.values()])


class Member:
    """Each request returns all that it caused."""

    def __init__(self, rig, comp_id, **choices):
        rig.enrol(comp_id, "fix44", **choices)
        self.peer = logged_on(rig, comp_id)

    def ask(self, type, text, header=None):
        self.peer.send(type, text, header)
        return self.news()

    def news(self):
        return self.peer.drain()

    def order(self, name, more="", header=None):
        return self.ask("D", order_text(name, more), header)

    def amend(self, name, original, more="", header=None):
        return self.ask("G", order_text(name, f"41={original}|{more}"), header)

    def cancel(self, name, original, more="", header=None):
        return self.ask("F", order_text(name, f"41={original}|40=|44=|{more}"), header)

    def quote(self, quote_id, *entries, more="", header=None):
        return self.ask("i", "|".join((f"117={quote_id}|{more}|296={len(entries)}", *entries)), header)
