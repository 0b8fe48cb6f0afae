"""Voiding a score that a fault of the venue's caused."""

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.engine import send
from console.actions.fields import id_field
from console.operations.reputation.decisions import day_words
from console.operations.reputation.events import events_of, reason_for
from console.operations.reputation.parts import UserForm, find, margin
from console.operations.reputation.standings import BuySideTrader, buy_side_trader, scores_of
from console.presentation.figures import several
from engine.messages.commands import VoidScore
from engine.messages.events import ExclusionChanged, ScoreVoided
from engine.tiers import week_end_after
from venue import client
from venue.queries.reputation import Standing


class VoidForm(UserForm):
    order_id = id_field(label="The indication's order ID")


def _preview(fields: Fields) -> Preview:
    standing, indication = find(fields["comp_id"]), fields["order_id"]
    if indication in standing.reputation.client_events:
        effects = _effects_on_the_tier(standing, indication)
    elif standing.reputation.remembers_bi(indication):
        effects = _effects_on_the_composite(standing, indication)
    else:
        raise Impossible(f"{standing.user.id} has no score for indication {indication} that still counts.")
    event = events_of(standing.user.id).filter(pk=indication).first()
    subject = f"{standing.user.id}'s score"
    if event is not None:
        subject += f" of {event.score} in {event.symbol}"
        effects.insert(0, f"{reason_for(event)}.")
    return Preview(subject, [*effects, "The event stays on record, marked as voided. This cannot be undone."])


def _effects_on_the_composite(standing: Standing, indication: int) -> list[str]:
    now, settings, threshold = standing.reputation, standing.settings, standing.user.score_threshold
    trial = now.copy()
    excluded = trial.void_bi(indication, threshold, settings)
    if trial.composite == now.composite:
        moves = f"The composite stays at {now.composite}"
    else:
        moves = f"The composite goes from {now.composite} to {trial.composite}"
    effects = [f"{moves}, against a threshold of {threshold}."]
    counted = [each[0] for each in now.events[-settings.scores_counted :]]
    if indication in counted and len(now.events) > len(counted):
        effects.append(f"An older event comes back into the last {settings.scores_counted}.")
    if now.excluded and not excluded:
        effects.append("That ends its exclusion. The rest of its history is kept.")
    elif now.excluded:
        cause = "its other scores do not clear it" if now.excluded_below else "market operations excluded it"
        effects.append(f"It stays excluded: {cause}.")
    else:
        effects.append("That excludes it at once." if excluded else f"{margin(trial, threshold, settings)}.")
    return effects


def _effects_on_the_tier(standing: Standing, indication: int) -> list[str]:
    scores = scores_of([standing]).get(standing.user.id, [])
    others = [each for each in scores if each.indication_id != indication]
    monday = day_words(week_end_after(client.now()))
    return [
        f"It stays in tier {standing.reputation.tier} until the assessment of {monday}.",
        f"With this event, that gives {_outlook(buy_side_trader(standing, scores))}.",
        f"Without it, that gives {_outlook(buy_side_trader(standing, others))}.",
    ]


def _outlook(trader: BuySideTrader) -> str:
    basis = "no events" if trader.mean is None else f"a mean of {trader.mean} over {several(trader.events, 'event')}"
    return f"tier {trader.next_tier} ({basis})"


def _perform(deed: Deed) -> Outcome:
    user = deed.fields["comp_id"]
    events = send(deed, lambda by: VoidScore(by, user, deed.fields["order_id"]))
    place, voided = next((index, each) for index, each in enumerate(events) if isinstance(each, ScoreVoided))
    if voided.composite is None:
        return Outcome(f"Score voided. {user}'s next assessment leaves it out.")
    said = f"Score voided. {user}'s composite is now {voided.composite}"
    for each in events[place:]:
        if isinstance(each, ExclusionChanged):
            said += ", which excludes it" if each.excluded else ", and its exclusion has ended"
    return Outcome(f"{said}.")


VOID_SCORE = Action(
    name="void-score",
    title="Void a score",
    right=Right.CONTROL,
    form=VoidForm,
    preview=_preview,
    perform=_perform,
    home="reputation",
    button="Void",
    in_engine=True,
    drastic=True,
)
