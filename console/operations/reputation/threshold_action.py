"""Setting the score below which a user, or each of a firm's BI users, is excluded."""

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.operations.reputation.parts import find, margin
from console.operations.reputation.standings import sends_bis, standings
from console.presentation.figures import listed, several
from venue.members.changes import change_user
from venue.members.models import TradingUser
from venue.queries.reputation import Standing


class ThresholdForm(forms.Form):
    firm = forms.CharField(max_length=128, required=False, help_text="For all of its BI users")
    comp_id = forms.CharField(label="CompID", max_length=128, required=False, help_text="For one user only")
    threshold = forms.IntegerField(min_value=0, help_text="A score below it excludes the user. 0 excludes nobody")


def _named(firm: str, comp_id: str) -> list[Standing]:
    if comp_id:
        standing = find(comp_id)
        if firm not in ("", standing.user.firm):
            raise Impossible(f"{firm} has no user {comp_id}.")
        return [standing]
    if not firm:
        raise Impossible("Name a firm or a CompID.")
    found = list(filter(sends_bis, standings(TradingUser.objects.filter(firm=firm).values_list("id", flat=True))))
    if not found:
        raise Impossible(f"There is no firm {firm} with a BI user.")
    return found


def _to_change(fields: Fields) -> list[Standing]:
    named, threshold = _named(fields["firm"], fields["comp_id"]), fields["threshold"]
    if threshold > (highest := named[0].settings.max_score_threshold):
        raise Impossible(f"A threshold is at most {highest}, and this is {threshold}.")
    changing = [each for each in named if each.user.score_threshold != threshold]
    if not changing:
        raise Impossible(f"The threshold is {threshold} already.")
    return changing


def _to_be_excluded(changing: list[Standing], threshold: int) -> list[str]:
    return [
        each.user.id for each in changing if not each.reputation.excluded and each.reputation.falls_short_of(threshold)
    ]


def _preview(fields: Fields) -> Preview:
    changing, threshold = _to_change(fields), fields["threshold"]
    excluded = _to_be_excluded(changing, threshold)

    def row(each: Standing) -> tuple[str, ...]:
        if each.reputation.excluded:
            effect = "Stays excluded until reinstated"
        else:
            effect = (
                "Excluded at once" if each.user.id in excluded else margin(each.reputation, threshold, each.settings)
            )
        return each.user.id, str(each.reputation.composite), f"{each.user.score_threshold} to {threshold}", effect

    return Preview(
        f"Threshold {threshold} for {several(len(changing), 'user')} of {changing[0].user.firm}",
        [f"Excludes {listed(excluded)} from Block Discovery at once." if excluded else "Nobody is excluded by it now."],
        Table(("User", "Score", "Threshold", "Effect"), [row(each) for each in changing]),
        pinned={"users": {each.user.id: each.user.score_threshold for each in changing}, "excluded": excluded},
    )


def _perform(deed: Deed) -> Outcome:
    threshold, held = deed.fields["threshold"], deed.pinned["users"]
    users = list(TradingUser.objects.filter(pk__in=held).order_by("id"))
    if {user.id: user.score_threshold for user in users} != held:
        raise Impossible("Someone has just changed one of these thresholds. Look at them again.")
    for user in users:
        user.score_threshold = threshold
        change_user(deed.actor, user)
    said = f"Threshold set to {threshold} for {users[0].id if len(users) == 1 else several(len(users), 'user')}."
    return Outcome(f"{said} That excludes {listed(deed.pinned['excluded'])}." if deed.pinned["excluded"] else said)


SET_THRESHOLD = Action(
    name="set-threshold",
    title="Set a score threshold",
    right=Right.CONTROL,
    form=ThresholdForm,
    preview=_preview,
    perform=_perform,
    home="reputation",
    button="Set threshold",
)
