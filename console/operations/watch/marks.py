"""What the desk topic says about alerts."""

import time

from django.db.models import Count

from console.operations.watch.alerts import unrecorded
from console.presentation.figures import Shown, several
from venue.alerts.models import CRITICAL, Alert, Step
from venue.host.meter import SAMPLE_EVERY


def alert_marks() -> Shown:
    """Red while a critical alert is unacknowledged, amber while any other is."""
    # The mark first: a change that comes between the two queries then gets a mark of its own.
    newest = Step.objects.order_by("-pk").values_list("pk", flat=True).first()
    groups = list(Alert.open().values_list("state", "kind").annotate(Count("pk")))
    held = unrecorded()
    new = {kind for state, kind, _ in groups if state == Alert.State.NEW} | {finding.kind for finding in held}
    number = sum(count for _, _, count in groups) + len(held)
    return {
        "alerts": several(number, "alert") if number else "No alerts",
        "alerts_state": "error" if new & CRITICAL else "halted" if new else "none",
        "alerts_mark": f"{newest or 0} {len(held)}",
        # Unlike the venue's clock, it goes on changing when the engine has stopped.
        "health_mark": str(int(time.monotonic() / SAMPLE_EVERY)),
    }
