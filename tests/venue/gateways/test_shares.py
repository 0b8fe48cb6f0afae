from venue.gateways.shares import Shares


def test_a_connection_has_long_turns_only_while_no_other_is_sending():
    shares, busy, quiet = Shares(), object(), object()
    turns = [(busy, 0), (busy, 1), (quiet, 2), (busy, 2.1), (busy, 4), (busy, 4.2)]
    assert [round(1000 * shares.seconds_for(*turn)) for turn in turns] == [20, 20, 1, 1, 1, 20]
