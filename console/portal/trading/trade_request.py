"""Asking market operations to cancel a trade, which no member can do itself (TSD 10.4)."""

from django import forms
from django.db.models import QuerySet
from django.urls import reverse

from console.accounts.rights import Right
from console.actions import decisions
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, always
from console.actions.engine import send
from console.actions.fields import TradeIdField
from console.actions.models import Request
from console.portal.forms import FirmForm
from console.portal.trading.live_order import places_in
from console.portal.trading.own_orders import today_starts_after
from console.portal.trading.own_trades import find_trade
from console.portal.viewer import Viewer
from console.presentation import figures, words
from engine import london
from engine.ids import trade_code
from engine.messages.commands import CancelTrade
from engine.messages.vocabulary import Book
from venue import client


class TradeRequestForm(FirmForm):
    trade_id = TradeIdField(label="Trade ID", widget=forms.HiddenInput)


def requests_about(viewer: Viewer, trade_id: int) -> QuerySet[Request]:
    """The viewer's own, newest first. The counterparty may have asked too, and that is not shown."""
    own = decisions.for_approval().filter(firm=viewer.firm, action=REQUEST_TRADE_CANCELLATION.name)
    own = own.filter(who=viewer.person.username) if viewer.person.comp_id_id else own
    return own.filter(preview__pinned__trade_id=trade_id)


def _preview(fields: Fields) -> Preview:
    viewer = fields["viewer"]
    trade = find_trade(viewer, fields["trade_id"])
    if trade is None:
        raise Impossible("You have no trade with that ID.")
    if trade.cancelled_at is not None:
        raise Impossible("That trade is already cancelled.")
    if trade.id <= today_starts_after():
        raise Impossible("A trade can be cancelled only on its own day.")
    now = london.utc(client.now())
    if requests_about(viewer, trade.id).filter(state=Request.State.WAITING, lapses_at__gt=now).exists():
        raise Impossible("A request to cancel that trade is already with market operations.")
    deal = " and ".join(f"{each.comp_id} {'bought' if each.side == 'buy' else 'sold'}" for each in trade.sides)
    price = figures.price(trade.price, places_in(viewer, trade.symbol))
    elsewhere = trade.book == Book.LENS
    place = "at an outside provider" if elsewhere else f"in the {words.BOOKS_IN_FULL[trade.book]}"
    subject = (
        f"{trade.code}: {deal} {trade.quantity:,} {trade.symbol} at {trade.currency} {price} {place}, "
        f"at {trade.at.astimezone(london.LONDON):%H:%M:%S} London time"
    )
    effects = [
        "The trade stands unless a supervisor approves today.",
        "It is then cancelled for both sides, and its quantity does not return to the book.",
    ]
    if elsewhere:
        effects.append("Market operations must first agree it with the provider, whom a cancellation does not bind.")
    return Preview(subject, effects, pinned={"trade_id": trade.id}, desk_url=reverse("trade", args=[trade.id]))


def _perform(deed: Deed) -> Outcome:
    """The member reads the outcome, so it does not say what became of the other side's order."""
    trade_id = deed.pinned["trade_id"]
    at = send(deed, lambda by: CancelTrade(by, trade_id))[-1].at
    url = reverse("portal-trade", args=[deed.fields["firm"], trade_id])
    return Outcome(f"Trade {trade_code(trade_id)} cancelled at {figures.clock(at)} London time.", url)


REQUEST_TRADE_CANCELLATION = Action(
    name="request-trade-cancellation",
    title="Request to cancel a trade",
    right=Right.TRADE,
    form=TradeRequestForm,
    preview=_preview,
    perform=_perform,
    home="portal-trades",
    button="Send the request",
    in_engine=True,
    needs_consent=always,
    consent_from=Right.APPROVE,
    lapses_after=12 * london.HOUR,
)
