"""The product's settings, on a database file that threads can share."""

import atexit
import shutil
import tempfile
from pathlib import Path

from console.site.settings import *  # noqa: F403
from console.site.settings import DATABASES

_folder = tempfile.mkdtemp(prefix="teal-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)

DATABASES["default"] |= {"NAME": ":memory:", "TEST": {"NAME": f"{_folder}/venue.sqlite3"}}
DATA_FOLDER = Path(_folder)
FILES_FOLDER, BROKER_FOLDER = DATA_FOLDER / "files", DATA_FOLDER / "broker"
DATABASES["default"]["OPTIONS"]["init_command"] = "PRAGMA journal_mode = WAL; PRAGMA synchronous = OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or each test client would first scan every static file
