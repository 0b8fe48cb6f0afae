"""A provider's session has a name that no CompID can have, since members read the message log by CompID."""

from typing import Final

_PREFIX: Final = "lens:"


def session_name(provider: str) -> str:
    return _PREFIX + provider


def provider_of(session: str) -> str:
    return session.removeprefix(_PREFIX)
