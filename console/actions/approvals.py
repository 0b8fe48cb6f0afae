"""The second person: approving, declining and withdrawing a request, and letting a stale one lapse."""

from datetime import timedelta

from django.conf import settings
from django.db import transaction

from console.accounts.models import Person
from console.accounts.rights import Right, rights_of
from console.actions.catalogue import BY_NAME
from console.actions.decisions import decide, for_approval, record_step
from console.actions.definition import AlreadyDone, Deed, Impossible, Outcome
from console.actions.models import Policy, Request
from console.actions.submission import Result, Status, perform, reached_the_engine
from console.portal.forms import as_seen_by
from engine.london import utc
from venue import client
from venue.records.audit import Actor
from venue.records.audit_rows import THE_VENUE

State = Request.State

STAND_IN = "demo supervisor"  # no account can have a name with a space
_SENT_WITHIN = timedelta(seconds=30)


def may_decide(person: Person, request: Request) -> bool:
    return (BY_NAME[request.action].consent_from if request.firm else Right.APPROVE) in rights_of(person)


def approve(number: int, person: Person, note: str, as_stand_in: bool = False) -> Result:
    """In the demo, whoever may act can also play the supervisor, and the record says so."""
    who, remark = person.username, ""
    if as_stand_in and settings.DEMO:
        who, remark = STAND_IN, f"Played by {who}."
    elif not may_decide(person, for_approval().get(pk=number)):
        return _refused("Only a supervisor can approve this request.")
    lapse_stale()
    with transaction.atomic():
        request = for_approval().select_for_update().get(pk=number)
        if request.state != State.WAITING:
            return _ended(request, (State.APPROVED, State.DONE))
        if request.who == who:
            return _refused("Nobody approves their own request. Ask another supervisor.")
        action = BY_NAME[request.action]
        asker = Person.objects.filter(username=request.who).first()
        if asker is None or action.right not in rights_of(asker):
            return _refused(f"{request.who} no longer has the right to ask for this.")
        # What one of the staff could do alone anyway is only marked, on the Users page.
        if request.firm and who in asker.sponsors and action.consent_from is Right.APPROVE and Policy.wants_approvals():
            return _refused(f"You could have signed in as {request.who}, so another supervisor must approve this.")
        if request.who in person.sponsors and who == person.username:
            remark = f"{request.who} once had this account's password."
        decide(request, State.APPROVED, "approve", who, note, remark)
        result = None if action.in_engine else _carry_out(request)
    if result is None:
        result = _carry_out(request)
        client.current().await_records()
    else:
        client.current().await_configuration()
    return result


@transaction.atomic
def turn_down(number: int, person: Person, note: str) -> Result:
    """Whoever asked withdraws it, and whoever could approve it declines it."""
    request = for_approval().select_for_update().get(pk=number)
    own = request.who == person.username
    state, deed = (State.WITHDRAWN, "withdraw") if own else (State.DECLINED, "decline")
    if not own and not may_decide(person, request):
        return _refused("Only a supervisor can decline someone else's request.")
    if request.state != State.WAITING:
        return _ended(request, (state,))
    decide(request, state, deed, person.username, note)
    return Result(Status.DONE, Outcome(f"The request is {state}. Nothing has changed."))


def lapse_stale() -> None:
    stale = Request.objects.filter(state=State.WAITING, lapses_at__lte=utc(client.now()))
    if stale.exists():
        with transaction.atomic():
            for request in stale.select_for_update():
                decide(request, State.LAPSED, "lapse", THE_VENUE, "Nobody approved it in time")


def tidy() -> None:
    """Lapses what is stale, and finishes what was approved just as the venue stopped."""
    lapse_stale()
    now = utc(client.now())
    for request in Request.objects.filter(state=State.APPROVED, decided_at__lt=now - _SENT_WITHIN):
        client.current().await_records()
        if reached_the_engine(request.request_id):
            _conclude(request, State.DONE, Outcome("It was carried out as the venue stopped. See the audit log."))
        elif request.lapses_at is not None and now < request.lapses_at:
            _carry_out(request)
        else:
            with transaction.atomic():
                decide(request, State.LAPSED, "lapse", THE_VENUE, "The venue stopped before it was all carried out")


def _carry_out(request: Request) -> Result:
    action = BY_NAME[request.action]
    form = action.form(as_seen_by(Person.objects.get(username=request.who), action, request.data or {}))
    # A member reads this reason, and is not told who decided.
    approved = f" (approved by {'market operations' if request.firm else request.decided_by})"
    why = request.why[: 500 - len(approved)] + approved
    try:
        if not form.is_valid():
            raise Impossible(" ".join(str(error) for errors in form.errors.values() for error in errors))
        pinned = (request.preview or {})["pinned"]
        outcome = perform(action, Deed(request.who, why, request.request_id, client.now(), form.cleaned_data, pinned))
    except AlreadyDone:
        outcome = Outcome("It was carried out. See the audit log.")
    except Impossible as error:
        with transaction.atomic():
            _conclude(request, State.FAILED, Outcome(str(error)))
            record_step(request, Actor(THE_VENUE, str(error), client.now(), request.request_id), "fail", State.APPROVED)
        return _refused(str(error))
    _conclude(request, State.DONE, outcome)
    return Result(Status.DONE, outcome)


def _conclude(request: Request, state: Request.State, outcome: Outcome) -> None:
    request.state, request.outcome, request.url = state, outcome.text, outcome.url
    request.save()


def _ended(request: Request, as_wanted: tuple[Request.State, ...]) -> Result:
    if request.state in as_wanted:
        return Result(Status.REPEATED, Outcome(f"The request was already {as_wanted[0]} by {request.decided_by}."))
    return _refused(f"The request is no longer waiting: it has ended as {request.state}.")


def _refused(sentence: str) -> Result:
    return Result(Status.REFUSED, Outcome(sentence))
