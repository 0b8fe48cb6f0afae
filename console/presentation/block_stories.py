"""What became of an order submission request, as a timeline and in words. It shows only what has happened."""

from console.presentation import figures
from console.presentation.figures import Shown
from engine.messages.snapshot import Request
from engine.messages.vocabulary import FirmUp, OrderKind
from venue.queries.blocks import Story

FAILURES = {
    FirmUp.MISSING: "No firm-up",
    FirmUp.LATE: "Firmed up too late",
    FirmUp.CANCELLED: "Firm-up withdrawn before the uncross",
    FirmUp.WRONG_INSTRUCTIONS: "Firm-up had the wrong instructions",
    FirmUp.WORSE_PRICE: "Firm-up had a worse limit",
    FirmUp.HIGHER_MINIMUM: "Firm-up had a higher minimum size",
    FirmUp.TOO_SMALL: "Firm-up was too small",
}


def timeline(story: Story, places: int) -> Shown:
    request, terms = story.request, story.request.terms
    outcome, state = _outcome(request)
    traded = f"Traded {story.traded:,} at {figures.price(story.price, places)}" if story.traded else ""
    if not traded and request.kind is OrderKind.BI and state == "success":
        traded = "Nothing traded"
    return {
        "at": request.at,  # the requests of one match share it
        "time": figures.clock(request.at, "milliseconds"),
        "firm": request.firm,
        "about": f"Indication {request.indication_id} of user {terms.user}",
        "side": terms.side.value,
        "indicated": f"{terms.side.capitalize()} {terms.quantity:,}",
        "kind": request.kind.upper(),
        "window": _place(story, request.deadline),
        "allowed": figures.duration(request.deadline - request.at),
        "marks": _marks(story),
        "outcome": outcome,
        "state": state,
        "traded": traded,
        "score": figures.NOTHING if request.score is None else str(request.score),
    }


def _outcome(request: Request) -> tuple[str, str]:
    settled = request.settled_at is not None
    if request.outcome is FirmUp.CUT_SHORT:
        return "Cut short by a halt or the close, so not scored", "none"
    if request.outcome is FirmUp.QUALIFYING:
        indicated = request.terms.quantity
        size = "in full" if request.firmed_up >= indicated else f"{request.firmed_up:,} of {indicated:,}"
        return (f"Firmed up {size}", "success") if settled else (f"Firmed up {size}, awaiting the uncross", "running")
    if request.outcome is FirmUp.MISSING and not settled:
        return "Awaiting the firm-up", "running"
    return FAILURES[request.outcome], "error"


def _marks(story: Story) -> list[Shown]:
    request = story.request
    moments: list[tuple[str, str, int]] = []
    if request.firmed_up_at is not None:
        good = request.outcome in (FirmUp.QUALIFYING, FirmUp.CUT_SHORT)
        moments.append(("firm-up" if good else "failed", "Firm-up", request.firmed_up_at))
    if request.settled_at is not None and request.outcome is FirmUp.CUT_SHORT:
        moments.append(("ended", "Cut short", request.settled_at))
    elif story.traded_at is not None:
        moments.append(("uncross", "Uncross" if story.traded_at != request.firmed_up_at else "Traded", story.traded_at))
    elif request.settled_at is not None and request.kind is OrderKind.BI:
        moments.append(("ended", "Ended with nothing traded", request.settled_at))
    return [
        {"kind": kind, "name": name, "after": figures.duration(at - request.at), "place": _place(story, at)}
        for kind, name, at in moments
    ]


def _place(story: Story, at: int) -> float:
    """In percent of the line."""
    return round(min(100 * (at - story.request.at) / (story.span or 1), 100), 1)
