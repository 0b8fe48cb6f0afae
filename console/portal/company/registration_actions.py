"""Notifying a market making agreement, and applying an uploaded file. Both are the member's own right (TSD 6.13)."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from django import forms
from django.urls import reverse

from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview, Table
from console.operations.end_of_day.days import in_words, today
from console.portal.company.files import rules_for
from console.portal.company.parts import set_up_action
from console.portal.company.registrations import market_making_of
from console.portal.forms import FirmForm, check_revision, revision_field, revision_of
from console.presentation.figures import several, some
from venue import client
from venue.profiles import market_making, uploads
from venue.profiles.models import Agreement, FirmUpload

_action = partial(set_up_action, home="portal-registrations")

Standing = Agreement.Standing

_ROWS_SHOWN = 100
_MEANS = {
    Standing.NONE: "The firm can register no instrument.",
    Standing.AGREEMENT: "The firm has entered into the agreement, and can register the instruments in which it quotes.",
    Standing.SCHEME: "The firm has entered into the agreement, and joins the scheme in its registered instruments.",
}


class AgreementForm(FirmForm):
    revision = revision_field()
    standing = forms.ChoiceField(label="The firm has", choices=Standing.choices, widget=forms.RadioSelect)


class ApplyForm(FirmForm):
    upload_id = forms.UUIDField(label="Upload", widget=forms.HiddenInput)


def _current_agreement(named: Mapping[str, Any]) -> Fields:
    present = market_making_of(named["viewer"])
    return {"standing": present.standing, "revision": present.revision}


def _preview_agreement(fields: Fields) -> Preview:
    present, standing = market_making_of(fields["viewer"]), Standing(fields["standing"])
    check_revision(fields, present.revision)
    effects = [_MEANS[standing]]
    if standing == Standing.NONE and present.instruments:
        effects.append(f"Its registration in {several(present.instruments, 'instrument')} ends with today.")
    if standing == Standing.NONE and (quoting := list(market_making.market_makers(fields["viewer"].firm))):
        effects.append(f"{some([each.id for each in quoting])} can no longer send mass quotes.")
    return Preview(f"{fields['viewer'].firm}: {standing.label.lower()}", effects)


def _notify(deed: Deed) -> Outcome:
    market_making.notify_agreement(deed.actor, deed.fields["viewer"].firm, deed.fields["standing"])
    return Outcome(f"On record: {Standing(deed.fields['standing']).label.lower()}.")


def _upload(fields: Fields) -> FirmUpload:
    upload = uploads.recent_uploads(fields["viewer"].firm, client.now()).filter(pk=fields["upload_id"]).first()
    if upload is None:
        raise Impossible("There is no such upload. Upload the file again.")
    return upload


def _preview_upload(fields: Fields) -> Preview:
    """It names no long code, so that it can be kept and shown anywhere."""
    upload = _upload(fields)
    differences = uploads.differences_to_apply(upload, rules_for(fields["viewer"], upload.kind))
    rows = [(each.key, each.change, in_words(each.from_day)) for each in differences[:_ROWS_SHOWN]]
    effects = [f"The first {_ROWS_SHOWN} are above."] if len(differences) > _ROWS_SHOWN else []
    if upload.kind == FirmUpload.Kind.MARKET_MAKING:
        heading = "Instrument"
        effects.append("From tomorrow, a market maker's order-to-trade limits apply in the file's instruments.")
    else:
        heading = "Short code"
        effects.append("Codes that the file leaves out stay as they are.")
        if min(each.from_day for each in differences) < today():
            effects.append("Order records already made change only when market operations run their day again.")
    subject = f"{upload.get_kind_display()}: {uploads.tally(differences)}"
    return Preview(subject, effects, Table((heading, "Change", "From"), rows), {"changes": revision_of(differences)})


def _apply(deed: Deed) -> Outcome:
    viewer, upload = deed.fields["viewer"], _upload(deed.fields)
    uploads.apply(deed.actor, upload, rules_for(viewer, upload.kind))
    return Outcome(f"The file is applied: {upload.outcome}.", reverse("portal-registrations", args=[viewer.firm]))


ACTIONS = [
    _action(
        "notify-market-making",
        "Market making agreement",
        AgreementForm,
        _preview_agreement,
        _notify,
        button="Notify the venue",
        current=_current_agreement,
    ),
    _action("apply-firm-upload", "Apply a file", ApplyForm, _preview_upload, _apply, button="Apply"),
]
