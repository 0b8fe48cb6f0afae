"""A new gateway password, shown once."""

from console.actions.definition import Deed, Fields, Outcome, Preview
from console.operations.sessions.connection_actions import about_a_new_password
from console.portal.connections import parts
from console.portal.connections.gateway_actions import connection_for, own_session, own_trading_user
from venue.connections import changes, passwords
from venue.gateways.permit import Kind


def _preview(fields: Fields) -> Preview:
    if (session := own_session(fields)) is not None:
        return Preview(session.row.id, about_a_new_password(session))
    placed = "It is on no gateway, so it is put on Native. It can move to FIX and keep the password."
    return Preview(own_trading_user(fields).id, [placed, *about_a_new_password(None)])


def _reset(deed: Deed) -> Outcome:
    if (session := own_session(deed.fields)) is None:
        connection = connection_for(own_trading_user(deed.fields), Kind.NATIVE)
        changes.add_connection(deed.actor, connection)
    else:
        connection = session.row
    return Outcome(f"{connection.id} has a new gateway password.", secret=passwords.issue(deed.actor, connection))


RESET_PASSWORD = parts.own_right(
    name="reset-gateway-password",
    title="New gateway password",
    form=parts.CompIdForm,
    preview=_preview,
    perform=_reset,
    button="Make a password",
)
