from unittest import mock

import pytest
from django.core.management import call_command
from django.test import override_settings

from tests.console.isolation.world import World
from tests.running import Running
from tests.venue.gateways.rig import Rig


@pytest.fixture(scope="package")
def db(django_db_setup, django_db_blocker):
    """In place of pytest-django's, which would empty the database after each test."""
    with django_db_blocker.unblock():
        yield
        call_command("flush", interactive=False, verbosity=0)


@pytest.fixture(scope="package")
def world(db, tmp_path_factory):
    """Built once. A test that changes it does so as ZEBRA or as staff, so the tests can run in any order."""
    running = Running(tmp_path_factory.mktemp("isolation") / "data")
    rig = Rig(running)
    try:
        with (
            override_settings(DATA_FOLDER=running.data.path, FILES_FOLDER=running.data.files),
            # It is skipped while the database is busy, so any later request might be the one that writes.
            mock.patch("console.accounts.tokens._note_use"),
        ):
            yield World(rig.start())
    finally:
        rig.close()
        running.close()
