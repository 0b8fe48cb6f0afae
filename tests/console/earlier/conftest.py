import pytest
from msgspec.structs import replace

from engine.messages.commands import PrimaryQuote
from engine.messages.definitions import Provider
from engine.messages.earlier_commands import ProviderStatus
from tests.console.earlier.orders import ALL_ON, POOL
from tests.console.firms import admit_firms
from tests.engine.desk import p


@pytest.fixture
def desk(desk):
    desk.define(ALL_ON)
    desk.change_user("A1", market_maker=True)
    return desk


@pytest.fixture
def running(idle):
    """With no router, so that the test answers for the provider."""
    idle.start(gateways=())
    idle.configure()
    return idle


@pytest.fixture
def market(running):
    """Every service on, one provider connected, and a primary quote of 99.99 to 100.01."""
    admit_firms(running)
    maker = replace(running.client.ask(lambda state: state.traders["A1"].user), market_maker=True)
    running.configure(ALL_ON, Provider(POOL), maker)
    running.submit(ProviderStatus(POOL, True))
    running.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))
    return running


@pytest.fixture
def preview(operator):
    def preview(name, client=operator, **fields):
        context = client.post(f"/actions/{name}/preview/", fields).context
        return context.get("preview") or " ".join(context["problems"])

    return preview
