import pytest

from engine.messages.vocabulary import Market
from tests.engine.desk import p, sentence
from tests.venue.refdata.files import TEXT
from venue.outbox import changes as outbox
from venue.records.audit import Actor
from venue.records.models import AuditEntry
from venue.refdata import changes
from venue.refdata.reading import read_file


@pytest.fixture
def rows(running, tmp_path):
    (tmp_path / "file.csv").write_text(TEXT)
    return read_file(tmp_path / "file.csv", changes.tick_table_names()).rows


def load(running, rows, may_delist=False):
    loaded = changes.load_instruments(Actor("ops", "daily file", 0), Market.TRQX, rows, may_delist=may_delist)
    running.run(running.venue.feed_outbox())
    return tuple(loaded)


def test_a_file_reaches_the_running_engine(running, rows):
    assert load(running, rows) == (2, 0, 0)
    pence, euros = (listing.instrument for listing in running.snapshot().listings[1:])
    assert (pence.dynamic_collar, pence.max_lit_value, pence.partition) == (p(10), p(2_000_000_000), 1)
    assert (euros.dynamic_collar, euros.max_lit_value, euros.partition) == (p(5), None, 2)
    orders = [("2418.5", "HERl"), ("2418.55", "HERl"), ("0.5", "HERL")]
    said = [sentence(running.order("buy", "b", 10, price, symbol=symbol)[0]) for price, symbol in orders]
    assert said == ["accepted b", "rejected b OFF_TICK", "rejected b HALTED"]


def test_the_same_file_again_leaves_no_trace(running, rows):
    load(running, rows)
    before = outbox.last_serial(), AuditEntry.objects.count()
    assert load(running, rows) == (0, 0, 0)
    assert (outbox.last_serial(), AuditEntry.objects.count()) == before


def test_leaving_an_instrument_out_needs_consent_and_can_be_undone(running, rows):
    load(running, rows)
    shorter = [rows[0] | {"lis": "1"}]
    with pytest.raises(changes.WouldDelist, match="such as HERL"):
        load(running, shorter)
    assert load(running, shorter, may_delist=True) == (0, 1, 1)
    assert [listing.instrument.listed for listing in running.snapshot().listings] == [True, True, False]
    assert load(running, rows) == (1, 1, 0)
    assert running.snapshot().listings[2].instrument.listed
