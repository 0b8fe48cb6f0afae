"""A firm's own connections: a trading CompID's gateway, its copies and market data, and where each may come from."""

from collections.abc import Callable, Mapping
from typing import Any

from django import forms
from django.urls import reverse

from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview
from console.operations.sessions import fix44_options, set_up, wording
from console.operations.sessions.connection_actions import (
    WITH_COVERAGE,
    edit,
    headed,
    preview_of_edit,
    preview_of_removal,
)
from console.operations.sessions.reading import Session, session_in
from console.portal.connections import names, parts
from console.portal.forms import FirmForm, revision_field
from venue.connections import changes
from venue.connections.models import LONGEST_FOR_MARKET_DATA, Connection
from venue.gateways.permit import COPYING, OF_ITS_OWN_FIRM, TRADING, Kind
from venue.members.models import TradingUser
from venue.parameters.current import current_settings

MOST_OTHER_CONNECTIONS = 100


class GatewayForm(parts.CompIdForm):
    gateway = forms.ChoiceField(label="Gateway", choices=wording.choices(*TRADING), initial=Kind.NATIVE.value)

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        if not self.viewer.is_staff:
            self.offer("gateway", wording.choices(*(each for each in TRADING if not wording.is_off(each))))


class Fix44Form(parts.CompIdForm, fix44_options.OptionsForm):
    revision = revision_field()

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        if not (self.viewer.is_staff or current_settings().lens):
            self.fields["lens_method"].widget = forms.HiddenInput()


class AddressesForm(parts.CompIdForm):
    addresses = set_up.addresses_field()
    revision = revision_field()


class OwnCoverageForm(FirmForm, set_up.CoverageForm):
    role = set_up.role_field(*OF_ITS_OWN_FIRM)


class NewConnectionForm(OwnCoverageForm):
    comp_id = parts.name_field(names.LONGEST_COMP_ID, label="CompID")
    gateway = forms.ChoiceField(
        label="Gateway", choices=wording.choices(*COPYING, Kind.MARKET_DATA), initial=Kind.DROP_COPY.value
    )
    addresses = set_up.addresses_field()
    field_order = ["comp_id", "gateway", "addresses"]

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        advice = names.advice(self.viewer, names.LONGEST_COMP_ID)
        self.fields["comp_id"].help_text = f"{advice}. For market data, up to {LONGEST_FOR_MARKET_DATA}"


class ChangeForm(parts.CompIdForm, OwnCoverageForm):
    revision = revision_field()


def own_session(fields: Mapping[str, Any]) -> Session | None:
    return session_in(fields["viewer"].connections(), str(fields.get("comp_id", "")))


def own_trading_user(fields: Mapping[str, Any]) -> TradingUser:
    user = parts.comp_id_in(fields)
    if not fields["viewer"].own_comp_ids().filter(pk=user.id).exists():
        raise Impossible("A buy-side client's gateway and password are its own. It gets them from market operations.")
    return user


def _connected(fields: Mapping[str, Any]) -> Session:
    if (session := own_session(fields)) is None:
        raise Impossible(f"{own_trading_user(fields).id} is on no gateway yet.")
    return session


def _on_fix44(fields: Mapping[str, Any]) -> Session:
    if (session := _connected(fields)).row.gateway != Kind.FIX44:
        raise Impossible(f"{session.row.id} is not on the FIX 4.4 gateway.")
    return session


def _changes_what_the_venue_agrees(fields: Fields) -> bool:
    row = _on_fix44(fields).row
    return any(fields[name] != getattr(row, name) for name in fix44_options.BY_CONSENT)


def _other(fields: Mapping[str, Any]) -> Session:
    if (session := own_session(fields)) is None or session.row.user is not None:
        raise Impossible(f"{fields['viewer'].firm} has no such drop copy, post trade or market data connection.")
    return session


def _changeable(fields: Mapping[str, Any]) -> Session:
    session = _other(fields)
    if session.row.gateway not in COPYING:
        raise Impossible("Every market data connection hears the same.")
    if session.row.role not in OF_ITS_OWN_FIRM:
        raise Impossible("It covers other firms, so only market operations can change it.")
    return session


def _current(find: Callable[[Mapping[str, Any]], Session], form: type[forms.Form]) -> Callable[..., Fields]:
    def current(named: Mapping[str, Any]) -> Fields:
        return {name: value for name, value in set_up.values_of(find(named).row).items() if name in form.base_fields}

    return current


def connection_for(user: TradingUser, gateway: str) -> Connection:
    return Connection(id=user.id, gateway=gateway, firm_id=user.firm_id, user=user)


def _present_gateway(named: Mapping[str, Any]) -> Fields:
    own_trading_user(named)
    return {} if (session := own_session(named)) is None else {"gateway": session.row.gateway}


def _preview_gateway(fields: Fields) -> Preview:
    user, title = own_trading_user(fields), wording.GATEWAYS[fields["gateway"]]
    if (session := own_session(fields)) is None:
        row = connection_for(user, fields["gateway"])
        return Preview(f"{user.id}, on {title}", [*wording.terms(row), wording.how_it_logs_on(row)])
    if session.row.gateway == fields["gateway"]:
        return Preview(f"{user.id}, on {title}", ["Nothing is changed yet."])
    moved = preview_of_edit(GatewayForm, session, fields | {"revision": set_up.values_of(session.row)["revision"]})
    keeps = f"It keeps its password. Reports that it has missed stay on {session.gateway}."
    return Preview(user.id, [*moved.effects, keeps], moved.table)


def _set_gateway(deed: Deed) -> Outcome:
    user, gateway = own_trading_user(deed.fields), deed.fields["gateway"]
    if (session := own_session(deed.fields)) is None:
        changes.add_connection(deed.actor, connection_for(user, gateway))
    else:
        changes.change_connection(deed.actor, set_up.applied(session.row, {"gateway": gateway}))
    return Outcome(f"{user.id} is on the {wording.GATEWAYS[gateway]} gateway.")


def _new(fields: Fields) -> Connection:
    return set_up.applied(Connection(id=fields["comp_id"], firm_id=fields["viewer"].firm), fields)


def _preview_new(fields: Fields) -> Preview:
    viewer = fields["viewer"]
    longest = LONGEST_FOR_MARKET_DATA if fields["gateway"] == Kind.MARKET_DATA else names.LONGEST_COMP_ID
    names.check_wanted(viewer, fields["comp_id"], longest, viewer.comp_ids())
    held = Connection.objects.filter(firm=viewer.firm, user=None).count()
    parts.check_room(held, MOST_OTHER_CONNECTIONS, "drop copy, post trade and market data connections a firm")
    # Judged under no name, since a member is not told before consent whether its own is free.
    row = _new(fields | {"comp_id": "?" * len(fields["comp_id"])})
    subject = f"{fields['comp_id']} of {viewer.firm}, on {wording.GATEWAYS[row.gateway]}"
    return Preview(subject, [*wording.terms(row), wording.how_it_logs_on(row)])


def _add(deed: Deed) -> Outcome:
    names.check_free(TradingUser, deed.fields["comp_id"])
    row = _new(deed.fields)
    changes.add_connection(deed.actor, row)
    url = reverse("portal-comp-id", args=[row.firm_id, row.id])
    return Outcome(f"{row.firm_id} has a new connection, {row.id}.", url)


def _give_up(deed: Deed) -> Outcome:
    row = _other(deed.fields).row
    changes.remove_connection(deed.actor, row.id)
    return Outcome(f"The connection {row.id} is removed.", reverse("portal-connections", args=[row.firm_id]))


ACTIONS = [
    parts.own_right(
        name="set-gateway",
        title="Choose a CompID's gateway",
        form=GatewayForm,
        preview=_preview_gateway,
        perform=_set_gateway,
        current=_present_gateway,
        button="Save",
    ),
    parts.own_right(
        name="set-source-addresses",
        title="Limit source addresses",
        form=AddressesForm,
        preview=lambda fields: preview_of_edit(AddressesForm, _connected(fields), fields),
        perform=lambda deed: edit(deed, _connected(deed.fields)),
        current=_current(_connected, AddressesForm),
        button="Save",
    ),
    parts.by_consent(
        name="set-fix44-options",
        title="Change FIX 4.4 options",
        form=Fix44Form,
        preview=lambda fields: preview_of_edit(Fix44Form, _on_fix44(fields), fields),
        perform=lambda deed: edit(deed, _on_fix44(deed.fields)),
        current=_current(_on_fix44, Fix44Form),
        needs_consent=_changes_what_the_venue_agrees,
    ),
    parts.by_consent(
        name="add-connection",
        title="Add a connection",
        form=NewConnectionForm,
        preview=_preview_new,
        perform=_add,
        template=WITH_COVERAGE,
    ),
    parts.by_consent(
        name="change-connection",
        title="Change what a connection covers",
        form=ChangeForm,
        preview=lambda fields: preview_of_edit(ChangeForm, _changeable(fields), fields),
        perform=lambda deed: edit(deed, _changeable(deed.fields)),
        current=_current(_changeable, ChangeForm),
        **headed(_changeable),
    ),
    parts.by_consent(
        name="give-up-connection",
        title="Give up a connection",
        form=parts.CompIdForm,
        preview=lambda fields: preview_of_removal(_other(fields)),
        perform=_give_up,
    ),
]
