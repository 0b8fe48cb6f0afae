"""Engaging and releasing a kill switch. What a member reads here never counts a buy-side client's orders."""

from dataclasses import replace
from functools import partial
from typing import Any

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.engine import send
from console.portal.forms import FirmForm
from console.portal.risk.on_behalf import warn_staff
from console.portal.risk.reading import Exposure, FirmRisk, firm_risk
from console.presentation.cancellations import AT_PROVIDERS, waiting_for_providers
from console.presentation.figures import clock, listed, several
from engine.messages.commands import KillSwitch
from engine.messages.events import Cancelled, KillSwitchChanged, Report
from venue import client
from venue.queries.members import has_parents

_NO_REASON = "The firm's own decision"  # the engine wants one, and a member in a hurry is not asked


class KillSwitchForm(FirmForm):
    comp_id = forms.ChoiceField(label="For", required=False)

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.offer("comp_id", [("", "The whole firm"), *self.viewer.comp_ids().values_list("id", "id")])


def _name(fields: Fields) -> str:
    return str(fields["comp_id"] or f"All of {fields['viewer'].firm}")


def _covered(fields: Fields, engaging: bool) -> tuple[FirmRisk, list[Exposure]]:
    risk = firm_risk(fields["viewer"])
    covered = [each for each in risk.exposures if fields["comp_id"] in ("", each.user.id)]
    if (covered[0].use.killed if fields["comp_id"] else risk.killed) == engaging:
        whose = fields["comp_id"] or fields["viewer"].firm
        raise Impossible(f"{whose}'s kill switch is {'already' if engaging else 'not'} engaged.")
    return risk, covered


def _preview_engaging(fields: Fields) -> Preview:
    _, covered = _covered(fields, engaging=True)
    counts = [each.use.live_orders for each in covered if each.use.live_orders is not None]
    effects = [] if fields["comp_id"] else [f"Stops {several(len(covered), 'CompID')}, and any that is added later."]
    if counts:
        effects.append(f"Cancels {several(sum(counts), 'live order')}, in every book.")
    if client.current().ask(has_parents, [each.user.id for each in covered if each.use.live_orders]):
        effects.append(AT_PROVIDERS)
    if len(counts) < len(covered):
        effects.append("Cancels whatever a buy-side client has live. You are not told whether it had anything.")
    effects.append("New orders are rejected until you release it, overnight if need be. Trades already made stand.")
    return Preview(_name(fields), effects + warn_staff(fields["viewer"]))


def _preview_release(fields: Fields) -> Preview:
    risk, covered = _covered(fields, engaging=False)
    firm, effects = fields["viewer"].firm, ["The switch is released at once. Cancelled orders do not come back."]
    if fields["comp_id"] and risk.killed:
        effects.append(f"{firm}'s own switch stays engaged, so this CompID still cannot trade.")
    if not fields["comp_id"] and (killed := [each.user.id for each in covered if each.use.killed]):
        effects.append(f"Still stopped by a switch of its own: {listed(killed)}.")
    if suspended := [firm] if risk.suspended else [each.user.id for each in covered if each.use.suspended]:
        effects.append(f"The venue has suspended {listed(suspended)}. Only market operations can lift that.")
    return Preview(_name(fields), effects)


def _perform(deed: Deed, engaged: bool) -> Outcome:
    viewer, comp_id = deed.fields["viewer"], deed.fields["comp_id"]
    own = set(viewer.own_comp_ids().values_list("id", flat=True))
    events = send(replace(deed, why=deed.why or _NO_REASON), lambda by: KillSwitch(by, viewer.firm, comp_id, engaged))
    start = next(place for place, event in enumerate(events) if isinstance(event, KillSwitchChanged))
    done = "engaged" if engaged else "released"
    said = f"{comp_id or viewer.firm}'s kill switch {done} at {clock(events[start].at)} London time."
    if not engaged or (comp_id and comp_id not in own):
        return Outcome(said)
    reports = [event for event in events[start:] if isinstance(event, Report) and event.order.terms.user in own]
    cancelled = sum(isinstance(report, Cancelled) for report in reports)
    return Outcome(" ".join([said, f"{several(cancelled, 'order')} cancelled.", *waiting_for_providers(reports)]))


ENGAGE = Action(
    name="engage-kill-switch",
    title="Engage the kill switch",
    right=Right.SET_UP,
    form=KillSwitchForm,
    preview=_preview_engaging,
    perform=partial(_perform, engaged=True),
    home="portal-risk",
    button="Stop trading",
    in_engine=True,
    drastic=True,
    needs_reason=False,
)
RELEASE = Action(
    name="release-kill-switch",
    title="Release the kill switch",
    right=Right.SET_UP,
    form=KillSwitchForm,
    preview=_preview_release,
    perform=partial(_perform, engaged=False),
    home="portal-risk",
    button="Release",
    in_engine=True,
    needs_reason=False,
)
