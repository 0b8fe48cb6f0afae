"""Overriding a buy-side trader's tier, and assessing every tier now."""

from django import forms
from django.urls import reverse

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.actions.engine import send
from console.operations.reputation.decisions import day_words
from console.operations.reputation.parts import UserForm, find, name_of
from console.operations.reputation.standings import mean_of, sends_cbis, standings, tier_after
from console.presentation.figures import NOTHING, several
from engine.conduct import LONGEST_OVERRIDE, TIERS
from engine.messages.commands import OverrideTier
from engine.messages.events import TierOverridden
from engine.tiers import Verdict, week_end_after
from venue import client
from venue.errors import VenueError
from venue.queries.reputation import Standing
from venue.reputation import schedule
from venue.reputation.client_scores import verdicts


class OverrideForm(UserForm):
    tier = forms.TypedChoiceField(
        choices=[("", "Choose"), *((str(each), f"Tier {each}") for each in TIERS)], coerce=int
    )
    weeks = forms.IntegerField(
        min_value=1, max_value=LONGEST_OVERRIDE, initial=1, help_text="1 holds it until next Monday's assessment"
    )


def _buy_side(comp_id: str) -> Standing:
    standing = find(comp_id)
    if not sends_cbis(standing):
        raise Impossible(f"{comp_id} sends no CBIs, so it has no tier.")
    return standing


def _preview_override(fields: Fields) -> Preview:
    standing, tier = _buy_side(fields["comp_id"]), fields["tier"]
    now = standing.reputation
    effects = [
        f"Keeps it in tier {tier}." if tier == now.tier else f"Moves it from tier {now.tier} to tier {tier} at once.",
        f"It holds until the assessment of {day_words(week_end_after(client.now(), fields['weeks']))}.",
        f"Assessments go on underneath, and it then has the tier that it last earned: so far tier {now.assessed_tier}.",
    ]
    if now.tier_override:
        effects.append(f"It replaces the override that holds until {day_words(now.override_until)}.")
    return Preview(name_of(standing), effects)


def _preview_ending(fields: Fields) -> Preview:
    standing = find(fields["comp_id"])
    now = standing.reputation
    if not now.tier_override:
        raise Impossible(f"{standing.user.id}'s tier is not overridden.")
    effect = f"Ends the override to tier {now.tier} now, leaving tier {now.assessed_tier}, which it last earned."
    return Preview(name_of(standing), [effect])


def _override(deed: Deed) -> Outcome:
    user, tier = deed.fields["comp_id"], deed.fields.get("tier")
    if tier is not None:
        _buy_side(user)
    events = send(deed, lambda by: OverrideTier(by, user, tier, deed.fields.get("weeks", 1)))
    done = next(each for each in events if isinstance(each, TierOverridden))
    if done.until is None:
        return Outcome(f"The override has ended. {user} is in tier {done.tier}.")
    return Outcome(f"{user} is in tier {done.tier} until the assessment of {day_words(done.until)}.")


def _preview_assessment(fields: Fields) -> Preview:
    now, everyone = client.now(), standings()
    try:
        schedule.check_can_assess(now)
    except VenueError as error:
        raise Impossible(str(error)) from error
    found = verdicts(now, everyone[0].settings) if everyone else {}
    judged = [(each, found[each.user.id]) for each in everyone if each.user.id in found]
    moving = sum(tier_after(each, verdict.tier, now) != each.reputation.tier for each, verdict in judged)
    effects = [
        f"Changes {several(moving, 'tier')}."
        if judged
        else "No buy-side trader has a scored event, so no tier changes.",
        f"The weekly assessment of {day_words(week_end_after(now))} still follows.",
    ]
    rows = [_row(each, verdict, now) for each, verdict in judged]
    return Preview("The seven days up to now", effects, Table(("Trader", "Events", "Mean", "Result"), rows))


def _row(standing: Standing, verdict: Verdict, now: int) -> tuple[str, ...]:
    before, after = standing.reputation.tier, tier_after(standing, verdict.tier, now)
    if after != before:
        result = f"From tier {before} to tier {after}"
    elif verdict.tier is None:
        result = f"Stays in tier {before}: it takes {standing.settings.tier_least_events} events"
    else:
        result = f"Stays in tier {before}" + f" by override, and earns tier {verdict.tier}" * (verdict.tier != before)
    mean = mean_of(verdict)
    return standing.user.id, f"{verdict.events:,}", NOTHING if mean is None else str(mean), result


def _assess(deed: Deed) -> Outcome:
    assessment = schedule.assess_now(deed.actor)
    return Outcome("The assessment has begun.", reverse("assessment", args=[assessment.pk]))


OVERRIDE_TIER = Action(
    name="override-tier",
    title="Override a tier",
    right=Right.CONTROL,
    form=OverrideForm,
    preview=_preview_override,
    perform=_override,
    home="reputation",
    button="Override",
    in_engine=True,
)
END_TIER_OVERRIDE = Action(
    name="end-tier-override",
    title="End a tier's override",
    right=Right.CONTROL,
    form=UserForm,
    preview=_preview_ending,
    perform=_override,
    home="reputation",
    button="End override",
    in_engine=True,
)
ASSESS_TIERS = Action(
    name="assess-tiers",
    title="Assess tiers now",
    right=Right.CONTROL,
    form=forms.Form,
    preview=_preview_assessment,
    perform=_assess,
    home="reputation",
    button="Run now",
)
