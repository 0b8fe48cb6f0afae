from datetime import UTC, datetime, timedelta

import pytest

from console.site.cli import build_parser
from tests.processes import Server, teal
from tests.venue.refdata.files import TEXT


@pytest.mark.slow
def test_an_operator_sees_and_changes_a_running_venues_calendar(tmp_path):
    (tmp_path / "file.csv").write_text(TEXT)
    next_year = datetime.now(UTC).year + 1
    july = datetime(next_year, 7, 7, tzinfo=UTC)
    monday = f"{july - timedelta(days=july.weekday()):%Y-%m-%d}"
    with Server(tmp_path / "data", "serve") as server:

        def said(*words, status=0):
            done = teal(*words, "--data", server.data)
            assert done.returncode == status, done.stderr
            return done.stderr if status else done.stdout

        why = ("--reason", "a notice")
        said("refdata", "load", tmp_path / "file.csv", *why)
        half_day = "opens 08:00:00, lit closes 11:00:01, dark closes 11:15:00"
        assert half_day in said("calendar", "set", "xlon", monday, "--half-day", "11:00", "--name", "Parade", *why)
        assert "its own hours" in said("calendar", "set", "XLON", "--hours", "08:00", "16:00", "16:15", *why)
        shown = said("calendar", "show", "XLON", "--year", next_year)
        assert "opens 08:00:00, lit closes 16:00:00, dark closes 16:15:00" in shown
        assert f"Mon {monday}  {half_day} (Parade, set by an operator)" in shown
        assert "closed (Good Friday)" in shown
        assert said("calendar", "remove", "XLON", monday, *why) == f"XLON on Mon {monday}: ordinary.\n"
        assert "Give a day" in said("calendar", "set", "XLON", "--holiday", *why, status=1)
        assert server.stop() == 0
        assert "refused" not in server.output


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("24/12/2026 --holiday", "a day is written as"),
        ("2026-12-24 --half-day 12:30+01:00", "a time is written as"),
        ("2026-12-24 --half-day 24:00", "a time is written as"),
        ("2026-12-24", "one of the arguments"),
    ],
)
def test_words_that_cannot_be_read(capsys, words, message):
    with pytest.raises(SystemExit):
        build_parser().parse_args(["calendar", "set", "XLON", *words.split(), "--reason", "a notice"])
    assert message in capsys.readouterr().err
