from tests import samples
from tests.engine import aapl


def test_the_real_hour_gives_the_same_trades_as_liquibook():
    flow = aapl.read_flow(samples.need(samples.AAPL))
    trades = aapl.run_teal(flow, aapl.teal_engine())
    assert len(trades) > 4000
    assert trades == aapl.run_liquibook(flow)()
