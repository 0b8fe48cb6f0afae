import io
import json
import re
from pathlib import Path

import pytest

from tests.processes import teal
from tests.venue.scenario.writing import INSTRUMENT, START, order, run, text
from venue.scenario.replay import BadLine, replay


def test_a_trade_and_its_cancellation():
    *_, trade, cancelled, refused = run(
        order("s", "sell"),
        order("b", "buy", at="09:00:01.25", price=None),
        {"do": "cancel_trade", "trade": 1},
        {"do": "cancel_trade", "trade": 1},
    )
    assert trade == {
        **{"event": "trade", "at": "09:00:01.250000", "number": 1, "symbol": "X", "book": "lit"},
        **{"buy": "b", "sell": "s", "qty": 10, "price": "100", "buy_liquidity": "R", "sell_liquidity": "A"},
        **{"mic": "TRQX", "waiver": None, "basis": None, "internalised": False},
        **{"buy_counterparty": "LCH", "sell_counterparty": "LCH"},
        **{"buy_billing": "aggressive", "sell_billing": "passive"},
    }
    assert cancelled == {"event": "trade_cancelled", "at": "09:00:01.250000", "number": 1}
    assert (refused["event"], refused["request"]) == ("refused", "cancel_trade")


def test_timers_fire_at_their_own_time_and_none_after_the_last_line():
    lines = run(
        order("timed", "buy", tif="gtt", expire="10:00:00"), order("day", "buy"), {"do": "wait", "at": "16:30:00"}
    )
    assert [(line["event"], line["id"], line["at"]) for line in lines[2:]] == [("expired", "timed", "10:00:00")]


def test_a_request_that_is_turned_down_is_not_a_bad_line():
    lines = run(
        order("unknown", "buy", symbol="Y"),
        order("negative", "buy", qty=-1),
        {"do": "amend", "id": "never", "qty": 5},
        {"do": "cancel", "id": "unknown"},
        {"do": "resume", "symbol": "X"},
        {"do": "closing_price", "symbol": "Y", "price": "1"},
        {"do": "reinstate", "user": "A1"},
    )
    assert [(line["event"], line.get("request"), line.get("id")) for line in lines] == [
        ("rejected", None, "unknown"),
        ("rejected", None, "negative"),
        ("refused", "amend", "never"),
        ("refused", "cancel", "unknown"),
        ("refused", "resume", None),
        ("refused", "closing_price", None),
        ("refused", "reinstate", None),
    ]
    assert all(line["reason"] for line in lines)


def test_a_second_definition_replaces_the_settings_and_keeps_the_orders():
    lines = run(
        order("s", "sell"),
        {"do": "instrument", **INSTRUMENT, "tick": "0.5"},
        {"do": "user", "id": "A1", "firm": "A", "sep_group": "g", "sep": "cancel_resting"},
        order("off", "buy", price="100.01"),
        order("b", "buy"),
        {"do": "mass_cancel", "user": "A1"},
    )
    assert [f"{line['event']} {line['id']}" for line in lines[1:]] == [
        "rejected off",
        "accepted b",
        "expired s",
        "cancelled b",
    ]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("{", "truncated"),
        ("[" * 50_000, "object"),
        (" " * 70_000, "at most 65,536 bytes"),
        ({"do": "dance"}, "dance"),
        ({"do": "wait", "when": "10:00:00"}, "unknown field `when`"),
        ({"do": "wait", "at": "9:00"}, "HH:MM:SS"),
        ({"do": "wait", "at": "08:59:59"}, "cannot go back"),
        (START[0], "one `day` line"),
        (order("s", "sell"), "already in use"),
        (order("b", "buy", price=100), "price"),
        (order("b", "buy", price="1e2"), "not a decimal"),
        (order("b", "buy", qty="10"), "qty"),
        (order("b", "buy", min_qty=10**19), "min_qty"),
        (order("b", "up"), "side"),
        ({"do": "user", "id": "Z1", "firm": "Z"}, "no firm Z"),
        ({"do": "instrument", **INSTRUMENT, "tick": "0"}, "tick above 0"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else None,
)
def test_a_bad_line_is_named_with_its_cause(line, cause):
    with pytest.raises(BadLine, match=f"^line 8: .*{re.escape(cause)}"):
        run(order("s", "sell"), "", line)


@pytest.mark.parametrize("content", [b"", text(START[1]).encode(), text(*START).encode("utf-16")])
def test_a_scenario_starts_with_a_day_in_utf_8(content):
    with pytest.raises(BadLine, match=r"^line 1: "):
        list(replay(io.BytesIO(content)))


def test_the_command_prints_up_to_a_bad_line_and_exits_2(tmp_path):
    done = teal("replay", "-", stdin=text(*START, order("s", "sell"), "nonsense"), cwd=tmp_path)
    assert (done.returncode, json.loads(done.stdout)["event"]) == (2, "accepted")
    assert done.stderr.startswith("teal: line 7: ")
    assert list(tmp_path.iterdir()) == []


def test_the_example_in_the_docs_gives_the_output_shown(tmp_path):
    page = (Path(__file__).parents[3] / "docs/scenarios.md").read_text()
    scenario, output = re.findall(r"```json\n(.*?)```", page, re.DOTALL)
    (tmp_path / "example.jsonl").write_text(scenario, encoding="utf-8-sig", newline="\r\n")
    done = teal("replay", tmp_path / "example.jsonl")
    assert (done.returncode, done.stdout) == (0, output)
