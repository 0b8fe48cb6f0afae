"""Whether the session behind an open socket still stands."""

from asgiref.sync import sync_to_async
from django.contrib.auth import get_user
from django.contrib.sessions.backends.db import SessionStore
from django.db import connections
from django.http import HttpRequest

from console.accounts.holds import held_if_due
from console.accounts.rights import Right, rights_of


@sync_to_async(thread_sensitive=False)
def rights_now(session_key: str | None) -> set[Right]:
    """Signing out, a new password, expiry and revocation all leave a visitor's rights."""
    request = HttpRequest()
    request.session = SessionStore(session_key)
    try:
        return rights_of(held_if_due(get_user(request)))
    finally:
        connections.close_all()
