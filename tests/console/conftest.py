import pytest
from django.test import Client

from console.accounts.models import Person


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
