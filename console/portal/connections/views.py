from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.sessions import addresses
from console.operations.sessions.reading import Session, session_in, sessions_of
from console.portal.connections import access, defaults, permissions, reading
from console.portal.pages import draw
from console.portal.viewer import viewer_of


@requires(Right.SEE_SET_UP)
@require_safe
def connections_page(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    asked = reading.asked_for(viewer)
    shown = {
        "comp_ids": reading.comp_ids(viewer, asked),
        "nodes": [(node, access.in_words(node.uncleared)) for node in reading.nodes(viewer, asked)],
        "new_comp_ids": [
            (each, permissions.ACCESS[each.fields["access"]]) for each in asked if each.action == "add-comp-id"
        ],
        "others": sessions_of(viewer.connections().filter(user=None)),
        "others_asked": [each for each in asked if each.action.endswith("-connection")],
        "services": addresses.services(request),
        "new_nodes": [each for each in asked if each.action == "add-node"],
    }
    return draw(request, viewer, "portal/connections/connections.html", shown)


@requires(Right.SEE_SET_UP)
@require_safe
def comp_id_page(request: HttpRequest, firm: str, comp_id: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    asked = reading.asked_for(viewer)
    if (session := session_in(viewer.connections().filter(user=None), comp_id)) is not None:
        about_it = [each for each in asked if each.fields.get("comp_id") == comp_id]
        page = {"asked": about_it, **_about_its_session(request, session)}
        return draw(request, viewer, "portal/connections/connection.html", page)
    found = reading.comp_id(viewer, asked, comp_id)
    user = found.row
    wanted = {each.fields["permission"]: each for each in found.asked if each.action == "add-permission"}
    gaps = access.uncleared(found.tradable, list(user.node.clearing.all()), access.groups_of(viewer.market))
    shown = {
        "comp_id": found,
        "asked": [each for each in found.asked if each.action != "add-permission"],
        "permissions": [
            (field, each, field in found.permissions, wanted.get(field))
            for field, each in permissions.offered_to(user, viewer.is_staff).items()
        ],
        "defaults": defaults.in_words(defaults.values_of(user)),
        "own_access": access.in_words(user.groups),
        "node_access": access.in_words(user.node.groups),
        "uncleared": gaps and access.in_words(gaps),
        **_about_its_session(request, found.session),
    }
    return draw(request, viewer, "portal/connections/comp_id.html", shown)


def _about_its_session(request: HttpRequest, session: Session | None) -> dict[str, object]:
    if session is None:
        return {}
    return {"session": session, "service": addresses.service_of(request, session.row.gateway)}
