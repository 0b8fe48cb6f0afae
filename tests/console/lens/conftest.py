import pytest

from engine.messages.earlier_commands import ProviderStatus
from tests.console.firms import admit_firms
from tests.console.lens.routing import POOL, done
from tests.venue.records.blocks import quote


@pytest.fixture
def running(idle):
    """With no gateway, so that nothing is called and the test answers for the providers."""
    idle.start(gateways=())
    idle.configure()
    admit_firms(idle)
    return idle


@pytest.fixture
def script(running, api):
    """An operator's, with TQ-LENS on and POOL logged on."""
    for service in ("fix44", "lens"):
        done(api("supervisor"), "turn-service-on", service=service)
    done(script := api("operator"), "add-provider", **POOL)
    quote(running)
    running.submit(ProviderStatus("POOL", True))
    return script
