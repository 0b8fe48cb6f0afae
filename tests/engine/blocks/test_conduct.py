"""Voiding a score and excluding a single CBI (BD 5.3.6)."""

import pytest

from engine.core import Engine
from engine.messages.commands import Exclude, ExcludeCbi, Reinstate, VoidScore
from engine.messages.events import ScoreVoided
from tests.engine.blocks.floor import asked
from tests.engine.desk import by

FULL = 10_000


def answer(desk, *quantities):
    """Returns the indications' order IDs."""
    ids = []
    for quantity in quantities:
        desk.answer_one_bi(quantity)
        ids.append(desk.ids["bi"])
    return ids


def reputation(desk):
    return desk.engine.state.traders["B1"].reputation


def void(desk, indication, user="B1"):
    desk.engine = Engine(desk.engine.snapshot())  # so that a snapshot must hold all that voiding needs
    return desk.send(VoidScore(by(), user, indication))


def test_voiding_brings_an_older_score_back_into_the_window(desk):
    desk.change_settings(scores_counted=2)
    _, _, missed = answer(desk, 5_000, FULL, 0)
    assert void(desk, missed) == []
    # From (100 + 2 x 0) / 3 to (75 + 2 x 100) / 3.
    assert [(each.composite_before, each.composite) for each in desk.last(ScoreVoided)] == [(33, 91)]


def test_voiding_the_cause_of_an_exclusion_ends_it_and_keeps_the_history(desk):
    desk.change_settings(max_score_threshold=60)
    desk.change_user("B1", score_threshold=60)
    _, missed = answer(desk, 5_000, 0)
    assert desk.bi("buy", "another", FULL) == ["rejected another EXCLUDED"]
    assert void(desk, missed) == ["reinstated B1"]
    assert (reputation(desk).composite, desk.bi("buy", "another", FULL)) == (75, ["accepted another"])


@pytest.mark.parametrize("threshold_since", [60, 0])
def test_an_exclusion_stays_if_the_score_would_still_have_brought_it(desk, threshold_since):
    desk.change_settings(max_score_threshold=60)
    *_, missed = answer(desk, FULL, 0, 0)
    desk.change_user("B1", score_threshold=60)
    desk.change_user("B1", score_threshold=threshold_since)
    assert void(desk, missed) == []
    assert (reputation(desk).composite, reputation(desk).excluded) == (49, True)


def test_an_operators_exclusion_outlasts_a_voiding(desk):
    (missed,) = answer(desk, 0)
    desk.send(Exclude(by(), "B1"))
    assert void(desk, missed) == []
    assert (reputation(desk).composite, reputation(desk).excluded) == (100, True)


def test_voiding_a_good_score_can_exclude(desk):
    desk.change_user("B1", score_threshold=15)
    good, _ = answer(desk, FULL, 0)
    assert void(desk, good) == ["excluded B1"]


def test_only_a_users_own_score_that_still_counts_can_be_voided(desk):
    before, twice = answer(desk, 0, 0)
    assert void(desk, twice, "A1") + void(desk, twice) + void(desk, twice) == ["refused UNKNOWN_ORDER"] * 2
    desk.send(Exclude(by(), "B1"))
    desk.send(Reinstate(by(), "B1"))
    assert void(desk, before) + void(desk, before, "nobody") == ["refused UNKNOWN_ORDER", "refused UNKNOWN_USER"]


def test_a_cbis_score_is_voided_once(desk):
    desk.answer_one_cbi(False)
    assert void(desk, desk.ids["cbi"]) == []
    assert [each.composite for each in desk.last(ScoreVoided)] == [None]
    assert void(desk, desk.ids["cbi"]) == ["refused UNKNOWN_ORDER"]


@pytest.mark.parametrize("history", [[], [FULL], [FULL, 0, 5_000, FULL], [0, 0, 0, FULL], [FULL] * 12])
def test_the_misses_foretold_are_those_that_exclude(desk, history):
    desk.change_settings(scores_counted=10)
    answer(desk, *history)
    settings = desk.engine.state.settings
    assert reputation(desk).misses_to_exclusion(0, settings) is None
    desk.change_user("B1", score_threshold=15)
    answer(desk, *[0] * (reputation(desk).misses_to_exclusion(15, settings) - 1))
    assert not reputation(desk).excluded
    assert desk.answer_one_bi(0) == ["excluded B1"]


def test_an_excluded_cbi_matches_nothing_until_it_is_readmitted(desk):
    desk.cbi("buy", "held", 5000)
    assert desk.send(ExcludeCbi(by(), desk.ids["held"])) == []
    desk.engine = Engine(desk.engine.snapshot())
    assert desk.bdn("sell", "contra", 5000) == ["accepted contra"]
    assert desk.amend("held", quantity=6000) == ["refused EXCLUDED"]
    assert desk.cbi("buy", "other", 5000) == ["accepted other", *asked("other")]
    assert desk.send(Exclude(by(), "B1")) + desk.send(Reinstate(by(), "B1")) == ["excluded B1", "reinstated B1"]
    assert desk.send(ExcludeCbi(by(), desk.ids["held"], excluded=False)) == asked("held")


def test_only_a_live_cbi_is_excluded_and_its_owner_can_cancel_it(desk):
    desk.bi("buy", "bi", 5000)
    desk.cbi("buy", "cbi", 5000)
    said = [desk.send(ExcludeCbi(by(), desk.ids[name])) for name in ("bi", "cbi", "cbi")]
    assert said == [["refused UNKNOWN_ORDER"], [], ["refused ALREADY_SO"]]
    assert desk.cancel("cbi") == ["cancelled cbi"]
    assert desk.send(ExcludeCbi(by(), desk.ids["cbi"], excluded=False)) == ["refused UNKNOWN_ORDER"]
