"""The worker's part of an assessment. It has no engine, so it leaves its verdicts for the server to deliver."""

from venue.jobs.running import Run, handles
from venue.parameters.current import current_settings
from venue.reputation.client_scores import verdicts
from venue.reputation.models import Assessment

ASSESS_TIERS = "assess tiers"


@handles(ASSESS_TIERS)
def assess_tiers(run: Run) -> None:
    until = run.arguments["until"]
    found = {user: verdict._asdict() for user, verdict in verdicts(until, current_settings()).items()}
    with run.concluding():
        due = Assessment.objects.filter(until=until, state=Assessment.State.DUE)
        due.update(state=Assessment.State.JUDGED, verdicts=found)
