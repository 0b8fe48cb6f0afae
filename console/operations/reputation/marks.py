"""What tells the reputation screens to redraw. An operator's action changes `audit_mark` instead."""

from console.presentation.figures import Shown
from venue.records.models import ScoreEvent
from venue.reputation.models import Assessment


def score_marks() -> Shown:
    scored = ScoreEvent.objects.order_by("-at", "-batch").values_list("batch", flat=True).first()
    under_way = Assessment.unfinished().values_list("pk", "state").first()
    return {"scores_mark": f"{scored} {under_way}"}
