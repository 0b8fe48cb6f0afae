"""Whether the session behind an open socket still stands."""

from typing import NamedTuple

from asgiref.sync import sync_to_async
from django.contrib.auth import get_user
from django.contrib.sessions.backends.db import SessionStore
from django.db import connections
from django.http import HttpRequest

from console.accounts.holds import held_if_due
from console.accounts.models import Person
from console.accounts.rights import Right, rights_of


class Access(NamedTuple):
    rights: set[Right]
    owner: tuple[str, ...] = ()  # a member's firm, and a buy-side trader's CompID


@sync_to_async(thread_sensitive=False)
def access_now(session_key: str | None) -> Access:
    """Signing out, a new password, expiry and revocation all leave a visitor's rights."""
    request = HttpRequest()
    request.session = SessionStore(session_key)
    try:
        user = held_if_due(get_user(request))
        return Access(rights_of(user), user.owner if isinstance(user, Person) else ())
    finally:
        connections.close_all()
