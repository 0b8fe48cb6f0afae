"""The list of users, one user, and one's own account."""

from django.core.paginator import Paginator
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from console.accounts import directory
from console.accounts.models import Person, SignInPolicy
from console.accounts.rights import Right, person_of, requires

PAGE_SIZE = 50
_LATEST = 20


@requires(Right.WATCH)
@require_safe
def user_list(request: HttpRequest) -> HttpResponse:
    page = Paginator(directory.everyone(), PAGE_SIZE).get_page(request.GET.get("page"))
    shown = {
        "page": page,
        "rows": directory.describe_users(page),
        "me": directory.describe_users([person_of(request)])[0],
        "required": SignInPolicy.wants_two_factor(),
    }
    return render(request, "accounts/users.html", shown)


@requires(Right.WATCH)
@require_safe
def user_page(request: HttpRequest, username: str) -> HttpResponse:
    person = get_object_or_404(Person, username=username)
    approvals = directory.approvals_for_sponsors(person).order_by("-pk")[:_LATEST]
    return render(request, "accounts/user.html", _about(request, person) | {"approvals": approvals})


@requires(Right.OWN_ACCOUNT)
@require_safe
def account(request: HttpRequest) -> HttpResponse:
    return render(request, "accounts/account.html", _about(request, person_of(request)))


def _about(request: HttpRequest, person: Person) -> dict[str, object]:
    tokens = directory.tokens_seen_by(person_of(request)).filter(person=person)
    in_force_first = tokens.order_by(F("revoked_at").desc(nulls_first=True), F("expires_at").desc(nulls_first=True))
    page = Paginator(in_force_first, PAGE_SIZE).get_page(request.GET.get("page"))
    return {
        "row": directory.describe_users([person])[0],
        "page": page,
        "tokens": [directory.describe_token(token, person_of(request)) for token in page],
        "own": person == request.user,
    }
