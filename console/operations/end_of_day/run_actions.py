"""Running today so far, and running a day again."""

from datetime import date

from django import forms
from django.conf import settings
from django.urls import reverse

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.operations.end_of_day.days import day_field, in_words, today
from venue.end_of_day.runs import final_runs, start_run, unfinished_runs
from venue.end_of_day.schedule import has_ended
from venue.end_of_day.tariff import tariff_on
from venue.simulator.days import day_before


def _check_idle(day: date) -> None:
    if unfinished_runs().filter(day=day).exists():
        raise Impossible(f"{in_words(day)} is being run now. Wait for that to finish.")


def _preview_so_far(fields: Fields) -> Preview:
    day = today()
    if has_ended(day):
        raise Impossible(f"{in_words(day)} has ended, and the venue makes its final reports by itself.")
    _check_idle(day)
    effects = [
        "Makes every report from the orders and trades on record now. There are no closing prices yet.",
        "Its screens and files are marked provisional, and are not for billing or clearing.",
        "The final run follows by itself when the day ends.",
    ]
    return Preview(f"{in_words(day)} so far", effects, pinned={"day": day.isoformat()})


def _run_so_far(deed: Deed) -> Outcome:
    day = date.fromisoformat(deed.pinned["day"])
    if has_ended(day):
        raise Impossible(f"{in_words(day)} has just ended, and the venue makes its final reports by itself.")
    start_run(deed.actor, day, provisional=True)
    return Outcome(f"A provisional run of {in_words(day)} has begun.", reverse("day-reports", args=[day]))


RUN_SO_FAR = Action(
    name="run-day-so-far",
    title="Run today so far",
    right=Right.CONFIGURE,
    form=forms.Form,
    preview=_preview_so_far,
    perform=_run_so_far,
    home="end-of-day",
    button="Run",
)


class RunAgainForm(forms.Form):
    day = day_field("Day")
    fresh_rates = forms.BooleanField(label="Use the exchange rates that are in the settings now", required=False)


def _preview_again(fields: Fields) -> Preview:
    day = fields["day"]
    last = final_runs().filter(day=day).last()
    if last is None:
        raise Impossible(f"{in_words(day)} has had no final run. A day gets its first when it ends.")
    if settings.DEMO and day < day_before(today()):
        raise Impossible(f"The demo has forgotten the trades of {in_words(day)}, so its reports must stay as they are.")
    _check_idle(day)
    effects = [
        f"Makes revision {last.revision + 1}, which takes the place of all the day's reports and files.",
        f"Bills on tariff {tariff_on(day).pk}, at the {'present' if fields['fresh_rates'] else 'same'} exchange rates.",
        "Takes firms' terms and short codes as they now stand for that day.",
    ]
    return Preview(in_words(day), effects)


def _run_again(deed: Deed) -> Outcome:
    run = start_run(deed.actor, deed.fields["day"], fresh_rates=deed.fields["fresh_rates"])
    return Outcome(f"Revision {run.revision} of {in_words(run.day)} has begun.", reverse("day-reports", args=[run.day]))


RUN_AGAIN = Action(
    name="run-day-again",
    title="Run a day again",
    right=Right.CONFIGURE,
    form=RunAgainForm,
    preview=_preview_again,
    perform=_run_again,
    home="end-of-day",
    button="Run again",
)


def days_already_run(since: date) -> list[str]:
    """For the preview of a change that reaches back."""
    days = final_runs().filter(day__gte=since).order_by("day").values_list("day", flat=True).distinct()
    if not days:
        return []
    span = in_words(days[0]) if len(days) == 1 else f"{len(days):,} days from {in_words(days[0])}"
    return [f"The reports already made for {span} change only when they are run again."]
