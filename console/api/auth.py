"""Each operation names its right with `auth=needs(...)`. A session is never enough, so no page can forge a call."""

from django.conf import settings
from django.http import Http404, HttpRequest
from ninja.errors import AuthorizationError
from ninja.security import HttpBearer

from console.accounts.models import Person
from console.accounts.rights import Right, reaches, rights_of
from console.accounts.tokens import owner_of


class Token(HttpBearer):
    def __init__(self, right: Right | None, demo_only: bool = False) -> None:
        super().__init__()
        self.right = right
        self.demo_only = demo_only

    def __call__(self, request: HttpRequest) -> object:
        if self.demo_only and not settings.DEMO:
            raise Http404
        return super().__call__(request)

    def authenticate(self, request: HttpRequest, token: str) -> Person | None:
        person = owner_of(token)
        if person is None:
            return None
        if self.right not in rights_of(person):
            raise AuthorizationError(message=person.hold or "This token's user may not do that.")
        if request.resolver_match and not reaches(person, request.resolver_match.kwargs.get("firm")):
            raise Http404
        request.user = person
        return person


def needs(right: Right) -> Token:
    return Token(right)


def in_the_demo(right: Right) -> Token:
    return Token(right, demo_only=True)


NOBODY = Token(None)  # for an operation that forgets to name a right
