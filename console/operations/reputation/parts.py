"""What the reputation actions share."""

from django import forms

from console.actions.definition import Impossible
from console.operations.reputation.standings import standings
from console.presentation.figures import several
from engine.messages.settings import Settings
from engine.reputation import Reputation
from venue.queries.reputation import Standing


class UserForm(forms.Form):
    comp_id = forms.CharField(label="CompID", max_length=128)


def find(comp_id: str) -> Standing:
    found = standings([comp_id])
    if not found:
        raise Impossible(f"There is no user {comp_id}.")
    return found[0]


def name_of(standing: Standing) -> str:
    return f"{standing.user.id} of {standing.user.firm}"


def margin(reputation: Reputation, threshold: int, settings: Settings) -> str:
    """How far a user who is not excluded is from it."""
    misses = reputation.misses_to_exclusion(threshold, settings)
    if misses is None:
        return "With no threshold, no score excludes it"
    return f"{several(misses, 'missed OSR')}{' in a row' * (misses > 1)} would exclude it"
