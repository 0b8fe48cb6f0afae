from venue.gateways.options import ThrottleOptions
from venue.gateways.throttle import Pace, Throttle


def test_no_second_holds_more_than_the_rate_and_rejected_messages_do_not_use_it_up():
    throttle = Throttle(ThrottleOptions())
    paces = [throttle.count(now, 2).value for now in (0.5, 0.9, 1.1, 1.4, 1.5, 1.8, 1.95)]
    assert paces == ["within", "within", "over", "over", "within", "over", "within"]


def test_being_over_for_long_is_a_flood_and_now_and_then_is_not():
    def bursts(every):
        throttle = Throttle(ThrottleOptions())
        return [[throttle.count(second * every, 1) for _ in range(2)][-1] for second in range(6)]

    assert bursts(every=1) == [Pace.OVER] * 5 + [Pace.FLOODING]
    assert bursts(every=7) == [Pace.OVER] * 6


def test_a_torrent_is_a_flood_at_once_and_no_rate_is_no_limit():
    throttle = Throttle(ThrottleOptions(rejects_a_second=2))
    assert [throttle.count(0, 1).value for _ in range(4)] == ["within", "over", "over", "flooding"]
    assert {throttle.count(0, 0) for _ in range(10)} == {Pace.WITHIN}
