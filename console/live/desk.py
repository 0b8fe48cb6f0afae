"""The `desk` topic: what the database says about alerts, approvals, incidents and long work.

A field whose name ends in `_mark` changes whenever something of its kind does, so that a page can redraw that part.
"""

from collections.abc import Callable

from django.db import DatabaseError

from console.actions.marks import approval_marks
from console.operations.reputation.marks import score_marks
from console.operations.watch.marks import alert_marks
from console.presentation.figures import Shown
from console.public.marks import incident_marks
from venue.jobs.queue import jobs_mark
from venue.records.models import AuditEntry


def _other_marks() -> Shown:
    newest = AuditEntry.objects.order_by("-pk").values_list("pk", flat=True).first()
    return {"audit_mark": str(newest or 0), "jobs_mark": jobs_mark()}


# With what each says when the database cannot be read.
_SOURCES: dict[Callable[[], Shown], Shown] = {
    approval_marks: {"approvals": "Approvals unknown", "approvals_state": "error"},
    alert_marks: {"alerts": "Alerts unknown", "alerts_state": "error"},
    incident_marks: {},
    score_marks: {},
    _other_marks: {},
}


def desk_status() -> Shown:
    shown: Shown = {}
    for source, unknown in _SOURCES.items():
        try:
            shown |= source()
        except DatabaseError:
            shown |= unknown
    return shown
