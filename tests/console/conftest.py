import pytest
from django.test import Client

from console.accounts.models import Person
from console.accounts.tokens import issue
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
def api(running):
    """Gives a client that sends a token of the role's user."""

    def api(role):
        if role == "visitor":
            return Client()
        person = Person.objects.get_or_create(username=role, role=role)[0]
        return Client(headers={"Authorization": f"Bearer {issue(person, 'a test', running.clock.now())}"})

    return api


@pytest.fixture
def supervisor(browse):
    return browse("supervisor")


@pytest.fixture
def operator(browse):
    return browse("operator")


@pytest.fixture
def desk():
    """An engine alone, with a primary quote of 99.99 to 100.01."""
    desk = Desk()
    desk.quote()
    return desk
