"""Firms with clients and clearers, for both gateways.

A1 and A2 are in A's trader groups DESK1 and DESK2. AS is A's sponsored user and AN its buy-side client. GCM clears A
and B, and C clears itself. ACME is in partition 1, and BOLT, which has the same ISIN, in partition 2.
"""

from msgspec.structs import replace

from engine.messages.commands import CancelTrade, PrimaryQuote
from engine.messages.definitions import Clearing, Node, User
from engine.messages.events import Trade
from engine.messages.vocabulary import Access, Ccp
from tests.engine.desk import ACME, by, p
from tests.venue.gateways.fix.peer import logged_on, peer_of
from venue.connections.changes import change_connection
from venue.connections.models import Connection
from venue.members import models

ISIN = "FR0000000010"


def cleared_by(firm, member):
    return Node(firm, "main", ("*",), (Clearing("*", Ccp.CBOE, member),))


def set_up(rig):
    acme = replace(ACME, isin=ISIN)
    rig.configure(
        *(acme, replace(acme, symbol="BOLT", currency="CHF", primary="XSWX", partition=2)),
        *(cleared_by(firm, "GCM") for firm in "AB"),
        *(User(f"A{n}", "A", trader_group=f"DESK{n}", internalisation_group="in") for n in (1, 2)),
        User("AS", "A", access=Access.SPONSORED),
        User("AN", "A", access=Access.NOMINATED, client_blocks=True),
    )
    for name in ("DESK1", "DESK2"):
        models.TraderGroup.objects.create(id=name, node=models.Node.objects.get(firm="A"))
    rig.running.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))
    return rig


def enrol(rig, comp_id, gateway, firm=None, **coverage):
    rig.enrol(comp_id, gateway, firm, organisation="" if firm else "Outside Ltd", **coverage)


def joined(rig, comp_id, gateway, firm=None, **coverage):
    enrol(rig, comp_id, gateway, firm, **coverage)
    return logged_on(rig, comp_id)


def out_of_step(rig, comp_id):
    """Logged on after a gap, so that answers wait until it replies to the Test Request, which is returned too."""
    peer = peer_of(rig, comp_id)
    peer.next_out = 2
    peer.log_on()
    peer.receive("2")
    peer.fill_gap(1, 3)
    return peer, peer.receive("1")


def change(rig, comp_id, **fields):
    connection = Connection.objects.get(pk=comp_id)
    for name, value in fields.items():
        setattr(connection, name, value)
    change_connection(rig.actor(), connection)
    rig.notice_roster()


def trades_in(events):
    return [event for event in events if isinstance(event, Trade)]


def trade(rig, seller="A1", buyer="B1", name="t", **terms):
    """The seller rests. The orders are called by `name` and then s or b."""
    rig.running.order("sell", f"{name}s", 10, 100, user=seller, **terms)
    (done,) = trades_in(rig.running.order("buy", f"{name}b", 10, 100, user=buyer, **terms))
    return done


def break_trade(rig, done):
    return rig.running.submit(CancelTrade(by(), done.trade_id))


def parties(fields):
    return {party[452]: party[448] for party in fields.group(453)}


def body_of(message):
    """As text, from the first field after the usual header."""
    return message.frame.decode().partition("\x011128=9\x01")[2][:-8].replace("\x01", "|")
