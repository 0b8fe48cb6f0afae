"""The desk's making, changing and removing of any connection, a service bureau's or a clearing firm's among them."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from django import forms
from django.urls import reverse

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.operations.sessions import set_up, wording
from console.operations.sessions.controls import SessionForm, if_ended, session_named, subject_of
from console.operations.sessions.reading import Session
from console.portal.connections import names, parts
from console.portal.forms import check_revision, revision_field
from venue.connections import changes, passwords
from venue.connections.models import HIGHEST_RATE, USUAL_RATE, Connection
from venue.gateways.permit import TRADING, Kind
from venue.members.models import Firm, TradingUser

WITH_COVERAGE = "sessions/connection_form.html"


class TermsForm(set_up.CoverageForm):
    gateway = forms.ChoiceField(label="Gateway", choices=wording.choices())
    organisation = forms.CharField(
        label="Organisation", max_length=100, required=False, help_text="Its owner, if that is not a member firm"
    )
    max_rate = forms.IntegerField(
        label="Messages a second", min_value=0, max_value=HIGHEST_RATE, initial=USUAL_RATE, help_text="0 for no limit"
    )
    addresses = set_up.addresses_field()
    firms = set_up.NamesField("Firms", "None named", "Whose orders and trades it may hear of")
    clearing_member = parts.name_field(11, label="Clearing member", required=False, help_text="As nodes name it")
    clearing_member.widget.attrs["placeholder"] = "None"
    field_order = [
        *("comp_id", "gateway", "firm", "organisation", "max_rate", "addresses"),
        *("role", "service", "firms", "clearing_member"),
    ]


class NewConnectionForm(TermsForm):
    comp_id = parts.name_field(names.LONGEST_COMP_ID, label="CompID", help_text="A trading CompID, or else a new name")
    firm = forms.ChoiceField(label="Member firm", required=False)

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        field = self.fields["firm"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [("", "None"), *Firm.objects.order_by("id").values_list("id", "id")]


class EditForm(SessionForm, TermsForm):
    revision = revision_field()

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        if not self.is_bound and (kind := self.initial.get("gateway")) in list(Kind):
            field = self.fields["gateway"]
            assert isinstance(field, forms.ChoiceField)
            field.choices = wording.choices(*(TRADING if kind in TRADING else [Kind(kind)]))
            if not self.initial.get("organisation"):
                self.fields["organisation"].widget = forms.HiddenInput()


def _new(fields: Fields) -> Connection:
    row = Connection(id=fields["comp_id"], firm_id=fields["firm"] or None)
    if fields["gateway"] not in TRADING:
        names.check_free(TradingUser, row.id)
    elif (user := TradingUser.objects.filter(pk=row.id).first()) is None:
        raise Impossible(f"No firm has a trading CompID {row.id}. Add it under Connections in the firm's portal.")
    elif hasattr(user, "connection"):
        raise Impossible(f"{row.id} is on the {wording.GATEWAYS[user.connection.gateway]} gateway already.")
    else:
        row.user, row.firm_id = user, row.firm_id or user.firm_id
    return set_up.applied(row, fields)


def _preview_new(fields: Fields) -> Preview:
    row = _new(fields)
    subject = f"{row.id} of {row.firm_id or row.organisation}, on {wording.GATEWAYS[row.gateway]}"
    return Preview(subject, [*wording.terms(row), wording.how_it_logs_on(row)])


def _create(deed: Deed) -> Outcome:
    row = _new(deed.fields)
    changes.add_connection(deed.actor, row)
    text = f"{row.id} is on the {wording.GATEWAYS[row.gateway]} gateway. {wording.how_it_logs_on(row)}"
    return Outcome(text, reverse("session", args=[row.id]))


def _current(named: Mapping[str, Any]) -> Fields:
    return set_up.values_of(session_named(named).row)


def headed(find: Callable[[Mapping[str, Any]], Session]) -> dict[str, Any]:
    """For an edit of what a connection covers, whose dialog shows the fields that its gateway has."""

    def context(named: Mapping[str, Any]) -> dict[str, object]:
        try:
            row = find(named).row
        except Impossible:
            return {}
        return {"about": row.id, "gateway": row.gateway}

    return {"template": WITH_COVERAGE, "context": context}


def preview_of_edit(form: type[forms.Form], session: Session, fields: Fields) -> Preview:
    before = set_up.values_of(session.row)
    check_revision(fields, before["revision"])
    moves = fields.get("gateway", before["gateway"]) != before["gateway"]
    if moves and not (fields["gateway"] in TRADING and before["gateway"] in TRADING):
        raise Impossible("Only a trading CompID can change its gateway, and only to another trading gateway.")
    row = set_up.applied(Connection.objects.get(pk=session.row.id), fields)
    if (table := set_up.changes_table(form, before, set_up.values_of(row))) is None:
        return Preview(subject_of(session), ["Nothing is changed yet."])
    ends = session.status.online and (moves or not row.permit().allows(session.status.address))
    return Preview(subject_of(session), [*wording.terms(row), *(if_ended(session) if ends else [])], table)


def edit(deed: Deed, session: Session) -> Outcome:
    before = set_up.values_of(session.row)
    check_revision(deed.fields, before["revision"])
    row = set_up.applied(session.row, deed.fields)
    changes.change_connection(deed.actor, row)
    return Outcome(f"The connection {row.id} is {'as it was' if set_up.values_of(row) == before else 'changed'}.")


def preview_of_removal(session: Session) -> Preview:
    effects = [*if_ended(session), "It can no longer log on. Its messages stay in the desk's log."]
    if session.row.user is None:
        return Preview(subject_of(session), [*effects, "Its name is never used again."])
    return Preview(subject_of(session), [*effects, "It stays a CompID of its firm, which the portal can trade under."])


def _remove(deed: Deed) -> Outcome:
    changes.remove_connection(deed.actor, deed.fields["comp_id"])
    return Outcome(f"The connection {deed.fields['comp_id']} is removed.", reverse("sessions"))


def about_a_new_password(session: Session | None) -> list[str]:
    if session is not None and not session.takes_password:
        raise Impossible("A market data login has no password. Limit its source addresses instead.")
    effects = [
        "The new password is shown once, and the venue keeps only its hash.",
        f"It is to be changed at the first logon, and expires after {passwords.LIFETIME.days} days.",
    ]
    if session is not None and session.password is not None:
        effects.insert(0, "The present password stops working at once. A session in progress goes on.")
    if session is not None and (session.row.lock or session.dormant):
        effects.append(f"{session.why_locked}, and cannot log on until market operations unlock it.")
    return effects


def _preview_password(fields: Fields) -> Preview:
    session = session_named(fields)
    return Preview(subject_of(session), about_a_new_password(session))


def _issue_password(deed: Deed) -> Outcome:
    row = session_named(deed.fields).row
    return Outcome(f"{row.id} has a new gateway password.", secret=passwords.issue(deed.actor, row))


_action = partial(Action, right=Right.CONFIGURE, home="sessions")

ACTIONS = [
    _action(
        name="create-connection",
        title="Add a connection",
        form=NewConnectionForm,
        preview=_preview_new,
        perform=_create,
        button="Add",
        template=WITH_COVERAGE,
    ),
    _action(
        name="edit-connection",
        title="Change a connection",
        form=EditForm,
        preview=lambda fields: preview_of_edit(EditForm, session_named(fields), fields),
        perform=lambda deed: edit(deed, session_named(deed.fields)),
        current=_current,
        button="Save",
        **headed(session_named),
    ),
    _action(
        name="remove-connection",
        title="Remove a connection",
        form=SessionForm,
        preview=lambda fields: preview_of_removal(session_named(fields)),
        perform=_remove,
        button="Remove",
        drastic=True,
    ),
    _action(
        name="issue-connection-password",
        title="New gateway password",
        form=SessionForm,
        preview=_preview_password,
        perform=_issue_password,
        button="Make a password",
    ),
]
