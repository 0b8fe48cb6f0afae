import pytest

from engine.messages.commands import PrimaryQuote
from tests.console.firms import admit_firms
from tests.engine.desk import p


@pytest.fixture
def market(running):
    """The firms, and a primary quote of 99.99 to 100.01."""
    admit_firms(running)
    running.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))
    return running
