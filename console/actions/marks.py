"""What the desk topic says about approvals."""

from console.actions.decisions import waiting
from console.actions.models import Request
from console.presentation.figures import Shown


def approval_marks() -> Shown:
    numbers = list(waiting().values_list("pk", flat=True))
    under_way = Request.objects.filter(state=Request.State.APPROVED).count()
    return {
        "approvals": f"{len(numbers):,} to approve" if numbers else "No approvals",
        "approvals_state": "halted" if numbers else "none",
        "approvals_mark": f"{len(numbers)} {max(numbers, default=0)} {under_way}",
    }
