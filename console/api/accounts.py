from typing import Any

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Query, Router, Schema

from console.accounts import directory, tokens
from console.accounts.directory import ConsoleUser, TokenDetails
from console.accounts.models import Person, SignInPolicy
from console.accounts.rights import Right, person_of, rights_of
from console.api.auth import needs
from console.api.forms import Text
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers

router = Router(tags=["accounts"])


class Caller(Schema):
    user: ConsoleUser
    rights: list[Right]
    token: TokenDetails


class SignInRules(Schema):
    two_factor_required: bool


@router.get("/me", auth=needs(Right.PUBLIC), response=answers(Caller))
def who_am_i(request: HttpRequest) -> dict[str, Any]:
    """Answers any token in force, also one that is held, and says why."""
    person, token = person_of(request), tokens.calling.get()
    assert token is not None
    user = directory.describe_self(person)
    return {"user": user, "rights": sorted(rights_of(person)), "token": directory.describe_token(token, person)}


@router.get("/users", auth=needs(Right.WATCH), response=answers(Page[ConsoleUser]))
def list_users(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    page = in_order(directory.everyone(), paging, lambda person: person)
    return page | {"items": directory.describe_users(page["items"])}


@router.get("/users/{username}", auth=needs(Right.WATCH), response=answers(ConsoleUser))
def get_user(request: HttpRequest, username: str) -> ConsoleUser:
    return directory.describe_users([get_object_or_404(Person, username=username)])[0]


@router.get("/tokens", auth=needs(Right.OWN_ACCOUNT), response=answers(Page[TokenDetails]))
def list_tokens(request: HttpRequest, paging: Query[Paging], user: Text = "") -> dict[str, Any]:
    """Your own. A supervisor gets everyone's."""
    reader = person_of(request)
    seen = directory.tokens_seen_by(reader)
    seen = seen.filter(person__username=user) if user else seen
    return in_order(seen, paging, lambda token: directory.describe_token(token, reader))


@router.get("/sign-in-policy", auth=needs(Right.WATCH), response=answers(SignInRules))
def get_sign_in_policy(request: HttpRequest) -> SignInRules:
    return SignInRules(two_factor_required=SignInPolicy.wants_two_factor())
