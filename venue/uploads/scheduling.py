"""Changes that wait for the next open. Exactly what was approved is applied, or nothing."""

from collections.abc import Iterator, Sequence
from datetime import date

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet

from engine.messages.vocabulary import Market
from venue import client
from venue.alerts.findings import Finding
from venue.alerts.models import Kind
from venue.alerts.raising import raise_alerts
from venue.errors import Unavailable, VenueError
from venue.queries.reference import price_to_adjust
from venue.records.audit import Actor, record
from venue.records.models import AuditEntry
from venue.refdata.datasets import Change, Dataset, compact, packed, tally, unpacked
from venue.refdata.models import Version
from venue.uploads.applying import apply
from venue.uploads.corporate_actions import CorporateAction, carry_out, change_for
from venue.uploads.kinds import rules_of, title_of
from venue.uploads.models import Scheduled, Upload

State = Scheduled.State


def schedule() -> QuerySet[Scheduled]:
    return Scheduled.objects.defer("changes").order_by("-pk")


def waiting() -> QuerySet[Scheduled]:
    return schedule().filter(state=State.WAITING)


def put_off(
    actor: Actor, dataset: Dataset, changes: Sequence[Change], source: str, day: date, upload: Upload | None = None
) -> Scheduled:
    return _enter(actor, dataset, source, str(tally(changes)), day, changes=packed(changes), upload=upload)


def put_off_corporate_action(actor: Actor, action: CorporateAction, summary: str, day: date) -> Scheduled:
    dataset, source = Dataset("instruments", action.market), f"Corporate action in {action.symbol}"
    return _enter(actor, dataset, source, summary, day, corporate_action=action._asdict())


def call_off(actor: Actor, scheduled: Scheduled) -> None:
    _end(actor, scheduled, State.CALLED_OFF, "call off change", f"Called off by {actor.who}: {actor.why}")


def obstacle(scheduled: Scheduled) -> str:
    """Why it would fail if its open were now."""
    try:
        if scheduled.corporate_action:
            action = CorporateAction(**scheduled.corporate_action)
            changes = [change_for(action, _price(action, scheduled))]
        else:
            changes = _on_what_is_held(scheduled)
        rules_of(scheduled.dataset).check(changes, scheduled.day)
    except VenueError as error:
        return str(error)
    return ""


def touching(dataset: Dataset, change: Change) -> Iterator[Scheduled]:
    """Those waiting that change a field which this changes, or count on it."""
    for scheduled in waiting().filter(**dataset._asdict()):
        if action := scheduled.corporate_action:
            theirs = ["reference_price"] if action["symbol"] == change.key and action["old_shares"] else []
        else:
            same = (Change(*each) for each in unpacked(bytes(scheduled.changes)) if each[0] == change.key)
            theirs = [name for each in same for name in (each.fields() if each.after else change.fields())]
        if set(theirs).intersection(change.fields()):
            yield scheduled


def apply_due(through: date) -> None:
    """In the order in which they were asked for."""
    for number in waiting().filter(day__lte=through).order_by("pk").values_list("pk", flat=True):
        with transaction.atomic():
            if scheduled := waiting().select_for_update().filter(pk=number).first():
                _settle(scheduled)
        client.current().await_configuration()


def _settle(scheduled: Scheduled) -> None:
    actor = Actor(scheduled.who, scheduled.why, client.now(), scheduled.request_id)
    try:
        with transaction.atomic(), client.current().checking_configuration():
            version = _carry_out(actor, scheduled)
    except Unavailable:
        raise
    except (VenueError, ValidationError) as error:
        cause = " ".join(error.messages) if isinstance(error, ValidationError) else str(error)
        _end(actor, scheduled, State.FAILED, "scheduled change failed", cause)
        text = f"{scheduled.source} was not applied at the open of {scheduled.day}. {cause}"
        raise_alerts([Finding(Kind.CONFIGURATION, title_of(scheduled.dataset), actor.at, text)])
        return
    scheduled.state, scheduled.version, scheduled.changes = State.APPLIED, version, b""
    scheduled.outcome = "" if version else "It had all been done already."
    scheduled.save()
    Upload.objects.filter(pk=scheduled.upload_id or 0).update(version=version)


def _carry_out(actor: Actor, scheduled: Scheduled) -> Version | None:
    if scheduled.corporate_action:
        action = CorporateAction(**scheduled.corporate_action)
        return carry_out(actor, action, _price(action, scheduled))
    changes = _on_what_is_held(scheduled)
    return apply(actor, scheduled.dataset, changes, "apply at the open", scheduled.source) if changes else None


def _price(action: CorporateAction, scheduled: Scheduled) -> int:
    """An operator's override may hold the adjustment already, and a ratio would then make it twice."""
    asked = AuditEntry.objects.filter(request_id=scheduled.request_id, action="schedule change").order_by("pk").last()
    if action.old_shares and asked is not None:
        overrides = AuditEntry.objects.filter(action="override reference", at__gte=asked.at, refusal="")
        if overrides.filter(pk__gt=asked.pk, market=action.market, symbol=action.symbol).exists():
            raise VenueError(f"{action.symbol}'s reference price has been overridden since this was asked for.")
    return client.current().ask(price_to_adjust, Market(action.market), action.symbol)


def _on_what_is_held(scheduled: Scheduled) -> list[Change]:
    """A later edit stays, unless it is of the very thing that this changes: then this is out of date."""
    held, changes = rules_of(scheduled.dataset).held(), []
    for change in (Change(*each) for each in unpacked(bytes(scheduled.changes))):
        key, before, after = change
        now = held.get(key)
        if scheduled.kind == "instruments" and before and after and now:
            clash = any(now.get(name) not in (before.get(name), after.get(name)) for name in change.fields())
            after = compact(now | {name: after.get(name) for name in change.fields()})
        else:
            clash = now not in (before, after)
        if clash:
            raise VenueError(f"{key} has been changed since this was approved.")
        if now != after:
            changes.append(Change(key, now, after))
    return changes


def _enter(actor: Actor, dataset: Dataset, source: str, summary: str, day: date, **content: object) -> Scheduled:
    asked = {"who": actor.who, "why": actor.why, "request_id": actor.request_id}
    scheduled = Scheduled.objects.create(
        **dataset._asdict(), **asked, **content, source=source, summary=summary, day=day
    )
    after = {"scheduled": scheduled.pk, "open_of": str(day), "what": summary}
    record(actor, "schedule change", f"{title_of(dataset)}: {source}", after=after)
    return scheduled


def _end(actor: Actor, scheduled: Scheduled, state: Scheduled.State, action: str, outcome: str) -> None:
    before, after = {"state": State.WAITING.value}, {"state": state.value, "outcome": outcome}
    scheduled.state, scheduled.outcome, scheduled.changes = state, outcome, b""
    scheduled.save()
    record(actor, action, f"{title_of(scheduled.dataset)}: {scheduled.source}", before=before, after=after)
