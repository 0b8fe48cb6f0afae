"""From a shell: a real venue, a feed user and its token, and a file played into it."""

import sqlite3
from contextlib import closing

import pytest

from engine.messages.commands import PrimaryQuote
from engine.prices import ONE
from tests.processes import Server, teal
from tests.venue.refdata.files import TEXT
from venue.host.data_directory import DataDirectory
from venue.host.journal import Journal


def quotes(data):
    with closing(Journal.at_rest(DataDirectory(data).journal)) as journal:
        commands = [entry.command for batch in journal.batches(after=0) for entry in batch.entries()]
    return [command for command in commands if isinstance(command, PrimaryQuote)]


@pytest.mark.slow
def test_a_file_is_checked_then_played_and_what_was_answered_survives_kill_9(tmp_path, monkeypatch):
    instruments, good, bad = (tmp_path / name for name in ("instruments.csv", "good.csv", "bad.csv"))
    instruments.write_text(TEXT)
    good.write_text("Symbol;Bid;Offer\nHERl;1;2\nNONE;3;4\nHERl;2418,5;2419\n")
    bad.write_text("Symbol,Bid,Offer\nHERl,5,6\nHERl,7,eight\n")
    with Server(tmp_path / "data", "serve") as server:
        data, url = ("--data", server.data), ("--url", server.url)
        teal("refdata", "load", instruments, "--reason", "first load", *data)
        teal("user", "add", "prices", "--role", "feed", *data)
        (tmp_path / "token").write_text(teal("user", "token", "prices", "--reason", "go live", *data).stdout)

        monkeypatch.setenv("TEAL_TOKEN", "teal_unknown")
        assert "unknown, expired or revoked" in teal("feed", "play", good, *url).stderr
        refused = teal("feed", "play", bad, *url, "--token-file", tmp_path / "token")
        assert (refused.returncode, refused.stderr[:14]) == (1, "row 3, Offer: ")
        played = teal("feed", "play", good, *url, "--token-file", tmp_path / "token", "--from-row", 3)
        assert (played.returncode, played.stdout[:24]) == (1, "1 applied and 1 refused,")
        assert "row 3: Refused: There is no instrument NONE" in played.stderr
    assert quotes(server.data) == [
        PrimaryQuote("NONE", 3 * ONE, 4 * ONE),
        PrimaryQuote("HERl", 24185 * ONE // 10, 2419 * ONE),
    ]
    with closing(sqlite3.connect(server.data / "venue.sqlite3")) as database:
        assert database.execute("SELECT why FROM records_auditentry WHERE action = 'make token'").fetchall() == [
            ("go live",)
        ]
