from datetime import datetime
from typing import Any

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Field, Path, Query, Router, Schema, Status

from console.accounts.rights import Right, person_of
from console.actions import approvals, decisions
from console.actions.definition import Preview
from console.actions.models import Policy, Request
from console.api.actions import ANSWERS, Answer, Effects, answer, effects
from console.api.auth import needs
from console.api.paging import Id, Page, Paging, newest_first
from console.api.problems import answers

router = Router(tags=["approvals"])


class Approval(Schema):
    id: int
    request_id: str
    action: str
    state: Request.State
    asked_by: str
    firm: str
    asked_at: datetime
    reason: str
    preview: Effects
    lapses_at: datetime
    decided_by: str
    decided_at: datetime | None
    note: str
    outcome: str


class ApprovalPolicy(Schema):
    approvals: bool


class Decision(Schema):
    note: str = Field("", max_length=500, pattern=r"^[^\x00]*$")


def _approval(request: Request) -> dict[str, Any]:
    named = {"asked_by": request.who, "asked_at": request.at, "reason": request.why}
    return vars(request) | named | {"preview": effects(Preview(**request.preview or {}))}


@router.get("/approvals", auth=needs(Right.WATCH), response=answers(Page[Approval]))
def list_approvals(request: HttpRequest, paging: Query[Paging], waiting: bool = False) -> dict[str, Any]:
    return newest_first(decisions.waiting() if waiting else decisions.for_approval(), paging, _approval)


@router.get("/approval-policy", auth=needs(Right.WATCH), response=answers(ApprovalPolicy))
def get_approval_policy(request: HttpRequest) -> ApprovalPolicy:
    return ApprovalPolicy(approvals=Policy.wants_approvals())


@router.post("/approvals/{number}/approve", auth=needs(Right.CONTROL), response=ANSWERS)
def approve(request: HttpRequest, number: Path[Id], body: Decision) -> Status[Answer]:
    """An operator can approve a member's request to change its set-up. All else takes a supervisor."""
    get_object_or_404(decisions.for_approval(), pk=number)
    return answer(approvals.approve(number, person_of(request), body.note))


@router.post("/approvals/{number}/turn-down", auth=needs(Right.CONTROL), response=ANSWERS)
def turn_down(request: HttpRequest, number: Path[Id], body: Decision) -> Status[Answer]:
    """Withdraws your own request. A supervisor can decline anyone's."""
    get_object_or_404(decisions.for_approval(), pk=number)
    return answer(approvals.turn_down(number, person_of(request), body.note))
