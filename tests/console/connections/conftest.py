import pytest
from msgspec.structs import replace

from engine.messages.vocabulary import Ccp
from tests.console.firms import admit_firms
from tests.engine.desk import ACME


@pytest.fixture(autouse=True)
def market(running):
    """ACME is in group FR. YANK is in US, and only LCH clears it."""
    admit_firms(running)
    running.configure(replace(ACME, symbol="YANK", segment="US", ccps=(Ccp.LCH,)))
