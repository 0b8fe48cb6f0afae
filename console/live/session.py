"""Whether the session behind an open socket still stands."""

from asgiref.sync import sync_to_async
from django.contrib.auth import get_user
from django.contrib.sessions.backends.db import SessionStore
from django.db import connections
from django.http import HttpRequest

from console.accounts.rights import Right, rights_of


@sync_to_async(thread_sensitive=False)
def rights_now(session_key: str) -> set[Right]:
    """Signing out, a new password, expiry and deactivation all leave a visitor's rights."""
    request = HttpRequest()
    request.session = SessionStore(session_key)
    try:
        return rights_of(get_user(request))
    finally:
        connections.close_all()
