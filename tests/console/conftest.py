import pytest
from django.test import Client

from console.accounts.tokens import issue
from tests.console.firms import person
from tests.engine.desk import Desk


@pytest.fixture
def browse(running):
    """Gives a signed-in client for a role, whose user has the role's name."""

    def browse(role, firm="A"):
        client = Client()
        if role != "visitor":
            client.force_login(person(running, role, firm), "django.contrib.auth.backends.ModelBackend")
        return client

    return browse


@pytest.fixture
def api(running):
    """Gives a client that sends a token of the role's user."""

    def api(role, firm="A"):
        if role == "visitor":
            return Client()
        token = issue(person(running, role, firm), "a test", running.clock.now())
        return Client(headers={"Authorization": f"Bearer {token}"})

    return api


@pytest.fixture
def supervisor(browse):
    return browse("supervisor")


@pytest.fixture
def operator(browse):
    return browse("operator")


@pytest.fixture
def admin(browse):
    """Firm A's administrator."""
    return browse("member_admin")


@pytest.fixture
def desk():
    """An engine alone, with a primary quote of 99.99 to 100.01."""
    desk = Desk()
    desk.quote()
    return desk
