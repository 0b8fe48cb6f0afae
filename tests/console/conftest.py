import pytest
from django.test import Client

from console.accounts.models import Person
from tests.engine.desk import Desk


@pytest.fixture
def browse(running):
    """Gives a signed-in client for a role, whose user has the role's name."""

    def browse(role):
        client = Client()
        if role != "visitor":
            client.force_login(
                Person.objects.get_or_create(username=role, role=role)[0], "django.contrib.auth.backends.ModelBackend"
            )
        return client

    return browse


@pytest.fixture
def operator(browse):
    return browse("operator")


@pytest.fixture
def desk():
    """An engine alone, with a primary quote of 99.99 to 100.01."""
    desk = Desk()
    desk.quote()
    return desk
