"""Keeping a new CompID from being a way round what the venue has decided about the firm's others."""

from console.portal.connections.permissions import held_by, open_to
from console.portal.viewer import Viewer
from console.presentation.figures import some
from venue import client
from venue.queries import members


def still_holds(viewer: Viewer, permission: str) -> bool:
    """False once every CompID that could have it has lost it. The retired count only if there is no other."""
    able = [each for each in viewer.comp_ids() if permission in open_to(each)]
    judged = [each for each in able if not each.retired] or able
    return not judged or any(permission in held_by(each) for each in judged)


def warn_of_sanctions(viewer: Viewer) -> list[str]:
    """The member reads this too, so it leaves out a buy-side client's exclusion."""
    firm = client.current().ask(members.firm, viewer.firm)
    users, own = firm.users if firm else [], set(viewer.own_comp_ids().values_list("id", flat=True))
    deeds = []
    if suspended := [each.id for each in users if each.suspended]:
        deeds.append(f"suspended {some(suspended)}")
    if excluded := [each.id for each in users if each.excluded and each.id in own]:
        deeds.append(f"excluded {some(excluded)} from Block Discovery")
    return [f"The venue has {', and '.join(deeds)}. That does not pass to a new CompID."] if deeds else []
