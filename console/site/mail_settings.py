"""How email is sent, from the environment. Without a mail server it is kept in files."""

import os
import re
from email.utils import parseaddr

from venue.errors import VenueError

_PORTS = {"starttls": "587", "tls": "465", "none": "25"}


def _variable(name: str, pattern: str, wanted: str, default: str = "", required: bool = False) -> str:
    value = os.environ.get(name, "").strip() or default
    if (value or required) and not re.fullmatch(pattern, value):
        raise VenueError(f"{name} must be {wanted}.")
    return value


EMAIL_HOST = _variable("TEAL_MAIL_HOST", r"[A-Za-z0-9.:_-]+", "the mail server's name or address")
_security = _variable("TEAL_MAIL_SECURITY", "|".join(_PORTS), "starttls, tls or none", "starttls")
EMAIL_USE_TLS, EMAIL_USE_SSL = _security == "starttls", _security == "tls"
EMAIL_PORT = int(_variable("TEAL_MAIL_PORT", r"[0-9]{1,5}", "a port number", _PORTS[_security]))
if not 0 < EMAIL_PORT < 2**16:
    raise VenueError("TEAL_MAIL_PORT must be a port number.")
EMAIL_HOST_USER = os.environ.get("TEAL_MAIL_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("TEAL_MAIL_PASSWORD", "")
EMAIL_TIMEOUT = 20
EMAIL_BACKEND = f"console.public.mail_backends.{'Smtp' if EMAIL_HOST else 'Files'}"

DEFAULT_FROM_EMAIL = os.environ.get("TEAL_MAIL_FROM", "").strip() or ("" if EMAIL_HOST else "Teal <status@localhost>")
if not (DEFAULT_FROM_EMAIL.isprintable() and re.fullmatch(r"[^@\s]+@[\w.-]+", parseaddr(DEFAULT_FROM_EMAIL)[1])):
    raise VenueError("TEAL_MAIL_FROM must be the sender's address, such as Teal <status@venue.example>.")

PUBLIC_URL = _variable(
    "TEAL_PUBLIC_URL",
    r"https?://[A-Za-z0-9.-]+(:[0-9]{1,5})?/?",
    "the address at which subscribers reach the venue, such as https://status.venue.example",
    required=bool(EMAIL_HOST),
).rstrip("/")
# Behind a proxy that ends TLS, the subscription form comes from an https origin and arrives over http.
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []
