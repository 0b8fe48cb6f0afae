"""Starting again, with real processes."""

import re
from urllib.error import HTTPError

import pytest

from tests.console.test_commands import PASSWORD
from tests.processes import Server, Session, teal, wait_for
from tests.venue.refdata.files import TEXT
from venue.errors import VenueError
from venue.host import demo_reset
from venue.host.data_directory import DataDirectory


def status_of(request, *arguments, **fields):
    with pytest.raises(HTTPError) as refusal:
        request(*arguments, **fields)
    return refusal.value.code


def directory(path, demo):
    data = DataDirectory(path)
    data.create(demo)
    for name in ("venue.sqlite3", "snapshots/000000000007.snapshot", "files/uploads/1", "files/mine", "notes.txt"):
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (path / name).write_text("something")
    return data


def files_in(path):
    return {str(each.relative_to(path)) for each in path.rglob("*") if each.is_file()}


@pytest.mark.slow
def test_a_reset_brings_back_a_new_demo_at_the_same_address_with_the_same_sign_ins(tmp_path):
    file = tmp_path / "20250709_TQEX_Instrument.csv"
    file.write_text(TEXT.replace("XLON", "XPAR"))
    with Server(tmp_path / "data", "demo", "--still", "--instruments", file) as server:
        details, operator = server.details, server.sign_in("operator")
        assert {each["firm"] for each in details["accounts"]} == {None, "GANNET-EU", "OSPREY-EU"}
        operator.act("halt", "before the reset", symbol="HERl")
        assert "before the reset" in operator.get("/audit/")

        file.rename(tmp_path / "moved")
        assert status_of(operator.post, "/demo/reset/") == 409  # it could not start again
        (tmp_path / "moved").rename(file)
        operator.post("/demo/reset/")
        wait_for(lambda: server.output.count("running at") == 2)
        assert server.details == details
        audit = server.sign_in("auditor").get("/audit/")
        assert ("before the reset" in audit, "Reset<" in audit) == (False, True)
        assert "Traceback" not in server.output


def test_a_reset_that_is_cut_short_at_any_step_is_finished_later_and_spares_other_files(tmp_path, monkeypatch):
    data, remove = directory(tmp_path, demo=True), demo_reset._remove
    identity = data.identity()
    assert demo_reset.carry_out(data) is None
    demo_reset.order(data, "olga")

    def remove_and_die(path):
        remove(path)
        raise KeyboardInterrupt

    with monkeypatch.context() as dying:
        dying.setattr(demo_reset, "_remove", remove_and_die)
        for _ in range(3):
            with pytest.raises(KeyboardInterrupt):
                demo_reset.carry_out(data)
    assert (demo_reset.carry_out(data), data.identity()) == ("olga", identity)
    assert files_in(tmp_path) == {"venue.json", "journal.sqlite3", "files/mine", "notes.txt"}


def test_a_real_venue_is_never_reset(tmp_path):
    data = directory(tmp_path, demo=False)
    with pytest.raises(VenueError, match="never reset"):
        demo_reset.order(data, "olga")
    (tmp_path / "demo-reset.ordered").write_text("olga")
    before = files_in(tmp_path)
    assert (demo_reset.carry_out(data), files_in(tmp_path)) == (None, before)


@pytest.mark.slow
def test_a_real_venue_has_none_of_the_demos_controls(tmp_path):
    with Server(tmp_path / "data", "serve") as server:
        teal("user", "add", "supervisor", "--role", "supervisor", "--data", server.data, stdin=PASSWORD)
        visitor, supervisor = Session(server.url), server.sign_in("supervisor", PASSWORD)
        assert not re.search("/demo/|/tour/", visitor.get("/sign-in/") + supervisor.get("/"))
        for session in (visitor, supervisor):
            assert {status_of(session.get, path) for path in ("/tour/", "/api/v1/demo/tour")} == {404}
            for path in ("/demo/press/", "/demo/reset/", "/demo/sign-in/", "/api/v1/demo/clock", "/api/v1/demo/reset"):
                assert status_of(session.post, path, button="pause", **{"as": "supervisor"}) == 404
