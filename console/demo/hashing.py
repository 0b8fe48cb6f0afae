"""The demo's password hasher."""

from django.contrib.auth.hashers import PBKDF2PasswordHasher


class Hasher(PBKDF2PasswordHasher):
    """Django's own, except that it leaves the quick hashes of the demo's sign-ins as they are."""

    def must_update(self, encoded: str) -> bool:
        return False
