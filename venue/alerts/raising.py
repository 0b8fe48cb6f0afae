"""Turns findings into alerts. Repeats fold into the open alert of the same kind and subject."""

from collections.abc import Iterable

from django.db import transaction
from msgspec.structs import asdict

from engine.london import utc
from venue.alerts.findings import REPEATS_KEPT, Finding, by_alert
from venue.alerts.models import Alert, Step


@transaction.atomic
def raise_alerts(findings: Iterable[Finding]) -> None:
    for (kind, subject), same in by_alert(findings).items():
        alert = Alert.open().filter(kind=kind, subject=subject).first()
        steps = []
        for finding in same:
            if finding.count:
                what = Step.What.RAISED if alert is None else Step.What.REPEATED
                alert = alert or Alert(kind=kind, subject=subject, first_at=utc(finding.since or finding.at))
                _occur(alert, finding)
            elif alert is not None and alert.over_at is None:
                what, alert.over_at = Step.What.OVER, utc(finding.at)
            else:
                continue
            text = f"One of {finding.count:,}: {finding.text}" if finding.count > 1 else finding.text
            steps.append(Step(alert=alert, what=what, at=utc(finding.at), text=text, **asdict(finding.links)))
        if alert is not None and steps:
            alert.save()
            Step.objects.bulk_create(steps)
            _forget_old_repeats(alert)


def _occur(alert: Alert, finding: Finding) -> None:
    if alert.over_at is not None:  # whoever acknowledged it believes that it has passed
        alert.state, alert.over_at = Alert.State.NEW, None
    alert.count += finding.count
    alert.last_at, alert.text = utc(finding.at), finding.text
    for name, value in asdict(finding.links).items():
        setattr(alert, name, value)


def _forget_old_repeats(alert: Alert) -> None:
    if alert.count > REPEATS_KEPT // 2:
        repeats = alert.steps.filter(what__in=(Step.What.REPEATED, Step.What.OVER)).order_by("-pk")
        Step.objects.filter(pk__in=repeats.values("pk")[REPEATS_KEPT:]).delete()
