"""What the desk topic says about incidents."""

from console.presentation.figures import Shown, several
from console.public.models import Incident
from engine import london
from venue import client


def incident_marks() -> Shown:
    promised = list(Incident.objects.filter(resolved_at=None).values_list("next_update_at", flat=True))
    now = london.utc(client.now())
    overdue = sum(at is not None and at < now for at in promised)
    return {
        "incidents": "Update overdue" if overdue else several(len(promised), "incident") if promised else "",
        "incidents_state": "error" if overdue else "halted",
        "incidents_mark": f"{len(promised)} {overdue}",
    }
