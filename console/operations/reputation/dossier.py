"""All that a page shows of one user, on the desk and in the portal."""

from django.core.paginator import Paginator
from django.http import HttpRequest

from console.operations.reputation import charts, standings
from console.operations.reputation.courses import composite_course, mean_course
from console.operations.reputation.decisions import decisions_on
from console.operations.reputation.events import describe, events_of, log_look_at_firm_ups
from engine import london
from engine.tiers import week_end_after
from venue import client
from venue.queries.reputation import Standing

_EVENTS_A_PAGE = 25


def dossier(request: HttpRequest, standing: Standing, *, for_staff: bool) -> dict[str, object]:
    """For the standing, decisions and events in `templates/reputation/parts/`."""
    user, settings = standing.user, standing.settings
    page = Paginator(events_of(user.id), _EVENTS_A_PAGE).get_page(request.GET.get("page"))
    events = describe(standing, list(page))
    if for_staff:
        log_look_at_firm_ups(request.user.get_username(), events)
    shown: dict[str, object] = {
        "standing": standing,
        "for_staff": for_staff,
        "page": page,
        "events": events,
        "decisions": decisions_on(user, for_staff=for_staff),
        "next_assessment": london.local(week_end_after(client.now())).date(),
    }
    if standings.sends_cbis(standing):
        scores = standings.scores_of([standing]).get(user.id, [])
        shown["trader"] = standings.buy_side_trader(standing, scores)
        shown["tier_chart"] = charts.tier_chart(mean_course(scores, charts.MOST_STEPS, settings), settings)
    steps = composite_course(user.id, charts.MOST_STEPS)
    if steps or standings.sends_bis(standing) or "trader" not in shown:
        shown["bi_user"] = standings.bi_user(standing)
        shown["composite_chart"] = charts.composite_chart(steps, user.score_threshold)
    return shown
