from tests import samples
from tests.engine import aapl


def test_the_real_hour_gives_the_same_trades_as_liquibook():
    flow = aapl.read_flow(samples.need(samples.AAPL))
    trades, reports = aapl.run_teal(aapl.in_teals_terms(flow), aapl.teal_engine())
    their_trades, their_reports = aapl.run_liquibook(flow, aapl.Listener())
    assert len(trades) > 4000
    assert trades == their_trades
    assert reports == their_reports
