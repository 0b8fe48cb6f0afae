"""The Blocks screen: one CompID's indications, and every request that awaits the person."""

import uuid
from collections.abc import Mapping
from typing import Any

from django import forms
from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from console.accounts.rights import Right, requires
from console.actions.submission import Invalid, Status, submit
from console.actions.views import tell
from console.operations.reputation.standings import standings
from console.portal import pages
from console.portal.buy_side import stories
from console.portal.buy_side.comp_ids import indicating, kind_for
from console.portal.buy_side.firming_up import awaiting
from console.portal.buy_side.indicating import ENTER_INDICATION, IndicationForm
from console.portal.forms import as_seen_by
from console.portal.scores.warnings import warnings_for
from console.portal.viewer import Viewer, viewer_of
from console.presentation import figures
from engine.london import MILLISECOND
from engine.messages.vocabulary import Access, OrderKind, Side
from venue import client
from venue.members.models import TradingUser
from venue.queries import indications

MOST_RESTING = 100
MOST_ENDED = 20


@requires(Right.TRADE)
@require_http_methods(["GET", "HEAD", "POST"])
def blocks(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    users = sorted(indicating(viewer), key=lambda each: each.access != Access.MEMBER)
    wanted = request.GET.get("comp_id")
    user = next((each for each in users if wanted in (None, each.id)), None)
    if user is None:
        if wanted is not None:
            raise Http404
        return pages.draw(request, viewer, "portal/buy_side/not_permitted.html", {})
    shown: dict[str, object] = {"users": users}
    if request.method != "POST":
        return _draw(request, viewer, user, None, shown)
    data = as_seen_by(viewer.person, ENTER_INDICATION, request.POST)
    try:
        result = submit(ENTER_INDICATION, viewer.person.username, data, None)
    except Invalid as invalid:
        if not isinstance(invalid.form, IndicationForm):
            shown["refusal"] = "The form was incomplete. Send it again."
    else:
        if result.status is not Status.REFUSED:
            tell(request, result)
            return redirect(request.get_full_path())
        shown["refusal"] = result.outcome.text
    return _draw(request, viewer, user, data, shown)  # with what was typed


@requires(Right.TRADE)
@require_safe
def requests_part(request: HttpRequest, firm: str) -> HttpResponse:
    return render(request, "portal/buy_side/requests.html", _requests(viewer_of(request, firm)))


def _draw(
    request: HttpRequest, viewer: Viewer, user: TradingUser, sent: Mapping[str, Any] | None, shown: dict[str, object]
) -> HttpResponse:
    venue, kind = client.current(), kind_for(user)
    venue.await_records()
    busiest = venue.ask(indications.busiest, viewer.market, kind, [venue.sandbox])
    example, rules = _example(busiest), venue.ask(lambda state: state.settings)
    # At a real venue nothing is filled in that one click would then send.
    initial = {"viewer": viewer, "firm": viewer.firm, "comp_id": user.id} | (example if settings.DEMO else {})
    form = IndicationForm(sent, initial=initial)
    form.fields["comp_id"].widget = forms.HiddenInput()
    form.fields["symbol"].widget.attrs |= {"list": "busiest", "autocapitalize": "none"}
    own = stories.indications(viewer).filter(user=user.id).order_by("-pk")
    rows = [*own.filter(leaves__gt=0)[:MOST_RESTING], *own.filter(leaves=0)[:MOST_ENDED]]
    shown |= {
        "comp_id": user,
        "kind": kind.upper(),
        "standing": venue.ask(indications.block_standing, user.id),
        "score_warnings": warnings_for(standings([user.id])),
        "window": figures.duration(rules.cbi_window if kind is OrderKind.CBI else rules.call_wait),
        "lock": figures.duration(rules.cbi_lock),
        "form": form,
        "busiest": busiest,
        "example": example,
        "stories": stories.stories(viewer, sorted({each.id: each for each in rows}.values(), key=lambda row: -row.id)),
    }
    return pages.draw(request, viewer, "portal/buy_side/blocks.html", shown | _requests(viewer), 400 if sent else 200)


def _example(busiest: list[indications.Sizing]) -> dict[str, object]:
    """A tenth above the least, so that it is still valid when the price has moved, and to two figures."""
    for each in busiest:
        if each.price:
            quantity = indications.shares_worth(each.least_value * 11 // 10, each.price)
            lot = 10 ** max(len(str(quantity)) - 2, 0)
            return {"symbol": each.symbol, "side": Side.BUY.value, "quantity": quantity + -quantity % lot}
    return {}


def _requests(viewer: Viewer) -> dict[str, object]:
    asked, now, remote = awaiting(viewer), client.now(), client.current().remote
    cards = [
        {
            "asked": each,
            "terms": each.request.terms,
            "price": figures.price(each.request.price),
            "limit": each.request.terms.price and figures.price(each.request.terms.price),
            "left": max(each.request.deadline - now, 0) // MILLISECOND,
            "window": (each.request.deadline - each.request.at) // MILLISECOND,
        }
        for each in asked
    ]
    paused = remote is not None and remote.setting.paused
    return {"viewer": viewer, "cards": cards, "paused": paused, "new_request_id": uuid.uuid4}
