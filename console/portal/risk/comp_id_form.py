"""What the edits of one CompID's risk controls share."""

from collections.abc import Mapping
from typing import Any

from django import forms

from console.actions.definition import Impossible
from console.portal.forms import FirmForm, revision_field
from venue.members.models import TradingUser


class CompIdEdit(FirmForm):
    comp_id = forms.CharField(label="CompID", max_length=25, widget=forms.HiddenInput)
    revision = revision_field()


def comp_id_of(named: Mapping[str, Any]) -> TradingUser:
    user: TradingUser | None = named["viewer"].comp_ids().filter(pk=named.get("comp_id", "")).first()
    if user is None:
        raise Impossible("Choose one of the firm's CompIDs.")
    return user
