"""A scene's request to cancel a trade. It goes the way that the dialog's does, and waits on the same screen."""

import uuid

from console.accounts.models import Person
from console.actions import approvals
from console.actions.models import Policy, Request
from console.actions.submission import Status, submit
from console.operations.controls.trade import CANCEL_TRADE
from venue.simulator.scenes.script import Link, OffScript

_WHY = "Guided tour: a mistyped order traded far from the market"
_SCREEN = Link("Approvals", "approvals")


class DeskApprovals:
    def check_in_force(self) -> None:
        if not Policy.wants_approvals():
            raise OffScript(
                "Approvals are off, so one person's word is enough. Turn them on, then play again.", _SCREEN
            )

    def ask_to_cancel(self, trade_id: int, who: str) -> int:
        request_id = uuid.uuid4()
        result = submit(CANCEL_TRADE, who, {"trade_id": trade_id, "reason": _WHY, "request_id": request_id}, None)
        if result.status is not Status.WAITING:
            raise OffScript(f"The scene expected the request to wait for approval. {result.outcome.text}", _SCREEN)
        return Request.objects.get(request_id=request_id.hex).pk

    def approve(self, number: int) -> str:
        result = approvals.approve(number, _asker(Request.objects.get(pk=number)), "", as_stand_in=True)
        if result.status is Status.REFUSED:
            raise OffScript(f"The trade was not cancelled. {result.outcome.text}", _SCREEN)
        who = Request.objects.get(pk=number).decided_by
        return "the demo's stand-in supervisor" if who == approvals.STAND_IN else who

    def withdraw_all(self) -> None:
        for request in Request.objects.filter(state=Request.State.WAITING, action=CANCEL_TRADE.name, why=_WHY):
            approvals.turn_down(request.pk, _asker(request), "The scene ended first")


def _asker(request: Request) -> Person:
    return Person.objects.get(username=request.who)
