"""What the session page says of a QuickFIX member that does without one of Teal's dictionaries, or without both."""

from importlib.metadata import files

import pytest

from tests.venue.gateways.fix.copying.cast import break_trade, enrol, trade
from tests.venue.gateways.fix.quickfix_peer import QuickFix
from venue.gateways.fix.post_trade.layouts import DICTIONARY

pytestmark = pytest.mark.slow


def quickfix(venue, folder, **settings):
    enrol(venue, "PA", "post_trade", "A")
    (stock,) = (each.locate() for each in files("quickfix-ssl") if each.name == "FIXT11.xml")
    return QuickFix(folder, DICTIONARY, venue.ports["post_trade"], "PA", TransportDataDictionary=stock, **settings)


def test_its_own_transport_dictionary_will_do_if_unknown_fields_are_allowed(venue, tmp_path):
    with quickfix(venue, tmp_path, AllowUnknownMsgFields="Y") as member:
        break_trade(venue, trade(venue))
        assert [member.receive("AE")[150] for _ in range(2)] == ["F", "H"]


def test_without_dictionaries_it_logs_on_but_cannot_read_a_repeating_group(venue, tmp_path):
    lax = {"ValidateFieldsOutOfOrder": "N", "ValidateUserDefinedFields": "N", "AllowUnknownMsgFields": "Y"}
    member = quickfix(venue, tmp_path, UseDataDictionary="N", **lax).__enter__()
    try:
        trade(venue)
        with pytest.raises(AssertionError, match="Tag appears more than once"):
            member.receive()
    finally:
        member.kill()
