"""Everything that varies comes from the data directory (TEAL_DATA) or the environment."""

import os
import secrets
import warnings
from datetime import timedelta
from pathlib import Path

from venue.host.data_directory import DataDirectory

_data = DataDirectory(Path(os.environ.get("TEAL_DATA") or "teal-data"))
_identity = _data.identity() if _data.exists() else None

# A wheel holds the pages inside the package; a checkout has them at its top.
_package = Path(__file__).resolve().parents[1]
_pages = _package if (_package / "templates").is_dir() else _package.parent

DEMO = _identity is not None and _identity.demo
SECRET_KEY = _identity.secret_key if _identity else secrets.token_urlsafe(50)
DATA_FOLDER = _data.path
FILES_FOLDER = _data.files  # uploads, published files and reports
BROKER_FOLDER = _data.broker
DEBUG = False
ALLOWED_HOSTS = ["127.0.0.1", "localhost", *os.environ.get("TEAL_ALLOWED_HOSTS", "").replace(",", " ").split()]

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_totp",
    "venue.alerts",
    "venue.connections",
    "venue.end_of_day",
    "venue.jobs",
    "venue.lens",
    "venue.members",
    "venue.outbox",
    "venue.parameters",
    "venue.profiles",
    "venue.records",
    "venue.refdata",
    "venue.reputation",
    "venue.uploads",
    "console.accounts",
    "console.actions",
    "console.operations",
    "console.portal",
    "console.public",
    "console.site",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "console.accounts.gate.Gate",
    "console.operations.outage.OutagePage",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "console.site.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_pages / "templates"],
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "console.operations.frame.frame",
                "console.demo.tour.guide.guide",
                "console.demo.controls.status.context",
            ]
        },
    }
]

DATABASES = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        # With no venue yet, Django's own commands must not leave a database behind.
        "NAME": _data.database if _identity else ":memory:",
        "OPTIONS": {
            # FULL: an outbox row that the engine has seen must not vanish in a power cut.
            "init_command": "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL",
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
        },
    }
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.Person"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 12}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
]
if DEMO:
    PASSWORD_HASHERS = ["console.demo.hashing.Hasher"]
# Otherwise only a browser on the demo's own machine signs in without a password.
ONE_CLICK_FOR_EVERYONE = os.environ.get("TEAL_ONE_CLICK") == "everyone"
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "overview"
SESSION_COOKIE_AGE = 14 * 3600
CSRF_FAILURE_VIEW = "console.accounts.sign_in.stale_form"

# By name alone: a desk shares one address, and a guesser can change theirs.
AXES_LOCKOUT_PARAMETERS = ["username"]
SILENCED_SYSTEM_CHECKS = ["axes.W006"]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_LOCKOUT_TEMPLATE = "accounts/locked_out.html"
# Axes stores the form of a failed try, but for these and `password`.
AXES_SENSITIVE_PARAMETERS = ["username", "ip_address", "code", "new_password1", "new_password2"]
OTP_TOTP_THROTTLE_FACTOR = 0  # a wrong code counts towards the same lock-out as a wrong password
OTP_TOTP_SYNC = False  # or one slowly typed code would shift the window for the next
OTP_TOTP_ISSUER = "Teal demo" if DEMO else "Teal"

from console.site.mail_settings import *  # noqa: E402, F403

LANGUAGE_CODE = "en-gb"
TIME_ZONE = "Europe/London"
USE_TZ = True

STATIC_URL = "/static/"
STATICFILES_DIRS = [_pages / "static"]
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0  # always revalidated, so that an upgrade never meets an old script
# WhiteNoise reads files synchronously, which is right for a handful of small ones.
warnings.filterwarnings("ignore", "StreamingHttpResponse must consume synchronous iterators")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {name: {"level": "ERROR"} for name in ("axes", "django")},
}
