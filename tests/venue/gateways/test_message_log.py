"""The search against a plain filter of the same rows, and its bound."""

import random
import sqlite3
from contextlib import closing

import pytest

from venue.gateways import message_log
from venue.gateways.message_log import Logged, Wanted, search
from venue.host.annex import SCHEMA


@pytest.fixture(autouse=True)
def short_stretches(monkeypatch):
    monkeypatch.setattr(message_log, "STRETCH", 10)
    monkeypatch.setattr(message_log, "_MOST_SECONDS", 600)


def written(path, rows):
    with closing(sqlite3.connect(path)) as log, log:
        log.executescript(SCHEMA)
        log.executemany("INSERT INTO message VALUES (?, ?, ?, ?, ?, ?, '', ?, ?)", rows)
    return path


def matches(row, wanted):
    return (
        (wanted.comp_ids is None or row.comp_id in wanted.comp_ids)
        and wanted.gateway in ("", row.gateway)
        and wanted.direction in ("", row.direction)
        and (not wanted.kinds or (row.gateway, row.kind) in wanted.kinds)
        and (row.gateway, row.kind) not in wanted.other_than
        and (not wanted.holding or any(each in row.body for each in wanted.holding))
        and (wanted.since or 0) <= row.at <= (wanted.until or row.at)
    )


def test_following_its_pages_gives_what_a_plain_filter_does(tmp_path):
    dice, matched = random.Random(6), 0
    pick, gateways, directions = dice.choice, ("fix", "native"), ("in", "out")
    rows = [
        Logged(
            each, each // 7, pick("AAABC"), pick(gateways), pick(directions), pick("D80"), 0, bytes([0, pick(b"xyz")])
        )
        for each in range(100, 400)
    ]
    path = written(tmp_path / "log", rows)
    for _ in range(150):
        options = {
            "comp_ids": dice.sample("ABCZ", dice.randrange(4)),
            "gateway": pick(gateways),
            "direction": pick(directions),
            "kinds": [("fix", "D"), ("native", "8")],
            "other_than": [("fix", "0"), ("native", "0")],
            "holding": [b"\0x", b"y"],
            **{name: dice.randrange(10, 62) for name in ("since", "until")},
        }
        wanted = Wanted(**dict(dice.sample(sorted(options.items()), dice.randrange(4))))
        most, stretches, found = dice.randrange(5, 40), dice.randrange(1, 6), []
        while True:
            page = search(path, wanted, most, stretches)
            found += page.messages
            assert len(page.messages) <= most
            if page.older is None:
                break
            wanted = wanted._replace(before=page.older)
        assert found == [row for row in reversed(rows) if matches(row, wanted)], wanted
        matched += len(found)
    assert matched > 10_000


def test_it_gives_up_after_so_many_of_the_wanted_comp_ids_rows_however_many_the_others_have(tmp_path):
    def gave_up_at(others):
        names = [name for _ in range(50) for name in ("A", "B", *"Z" * others)]
        rows = [(None, place // (2 + others), name, "fix", "in", "D", 0, b"") for place, name in enumerate(names)]
        return search(written(tmp_path / str(others), rows), Wanted("AB", holding=[b"rare"]), 5, 3).gave_up_at

    assert [gave_up_at(others) for others in (0, 9)] == [35, 35]
    assert search(written(tmp_path / "empty", []), Wanted(since=5), 5) == ([], None, None)
