"""Real QuickFIX trades through the gateway, and validates all that it is sent."""

import sys
from pathlib import Path

import pytest

from engine.ids import parse_trade_id
from engine.messages.commands import CancelTrade
from engine.messages.earlier_commands import ChildEnded, ChildFilled
from tests.engine.desk import by, p
from tests.venue.gateways.fix.fix44.member import LENS, NOW, PEG, children, connect_provider, order_text
from tests.venue.gateways.fix.quickfix_peer import QuickFix
from tests.venue.gateways.fix.trading.member import quote, told
from venue.gateways import control
from venue.gateways.fix.fix44.layouts import DICTIONARY

pytestmark = pytest.mark.slow


def expect(member, *expected):
    answers = [member.receive() for _ in expected]
    assert told(answers, "35 150 297 531") == list(expected)
    return answers


def trade_and_quote(rig, member, quote_text):
    rig.running.order("buy", "bid", 10, 99, user="C1")
    rig.running.order("sell", "offer", 10, 100)
    member.send("D", order_text("a", "21=1|18=2 Q|453=1|448=B|447=D|452=4"), {50: "desk", 115: "client"})
    _, fill = expect(member, "35=8|150=0", "35=8|150=F")
    assert told([fill], "57 128 32 31") == ["57=desk|128=client|32=10|31=100"]
    member.send("Q", f"17={fill[17]}|37={fill[37]}|38=100|54=1|55=ACME|127=Z")
    rig.running.submit(CancelTrade(by(), parse_trade_id(fill[17][:-1])))
    expect(member, "35=8|150=H", "35=8|150=D")
    member.send("D", order_text("peg", PEG))
    member.send("G", order_text("b", "41=a|44=99.5"))
    expect(member, "35=8|150=0", "35=8|150=5", "35=8|150=D")
    member.send("F", order_text("c", "41=peg|40=|44="))
    member.send("F", order_text("d", "41=peg|40=|44="))
    member.send("D", order_text("bad", "55=NONE"))
    member.send("AF", "584=s|585=7")
    member.send("q", f"11=m|530=7|60={NOW}")
    expect(member, "35=8|150=4", "35=9", "35=8|150=8", "35=8|150=I", "35=r|531=7", "35=8|150=4")
    member.send("i", f"117=q|293=10|294=10|{quote_text}")
    expect(member, "35=b|297=0")
    rig.running.order("sell", "s", 5, "99.9")
    assert told(expect(member, "35=8|150=F"), "11 58") == ["11=eB|58=From Quote"]
    member.send("Z", "117=q|298=1|295=1|55=ACME")
    member.send("x", "320=l|559=4")
    expect(member, "35=b|297=1", "35=y")


def test_with_the_published_dictionary(rig, tmp_path):
    rig.enrol("B1", "fix44", news=True)
    quote(rig)
    connect_provider(rig)
    with QuickFix(tmp_path, DICTIONARY, rig.ports["fix44"], "B1", "TTS") as member:
        trade_and_quote(rig, member, "296=2|299=e|55=ACME|132=99.9|133=101|9010=Y|299=f|55=ACME|132=98|9015=N")
        member.send("c", "320=d")
        member.send("D", order_text("lens", f"{LENS}|9007=2|9012=200|9014=50|18=2 X"))
        member.send("G", order_text("lens 2", f"{LENS}|9007=2|41=lens|38=90"))
        expect(member, "35=d", "35=8|150=0", "35=8|150=E")
        (child,) = children(rig)
        rig.running.submit(ChildFilled("POOL", child.child_id, "1", 20, p(100)))
        rig.running.submit(ChildEnded("POOL", child.child_id))
        rig.running.run(control.send_news(rig.gateways, "a request", "All is well"))
        expect(member, "35=8|150=F", "35=8|150=5", "35=B")


def test_with_quickfix_s_own_dictionary_and_no_proprietary_tags(rig, tmp_path):
    import quickfix

    folders = (Path(sys.prefix), *Path(quickfix.__file__).parents)
    stock = next(path for each in folders if (path := each / "share/quickfix/FIX44.xml").exists())
    rig.enrol("B1", "fix44", proprietary_tags=False)
    with QuickFix(tmp_path, DICTIONARY, rig.ports["fix44"], "B1", "TTS", DataDictionary=stock) as member:
        trade_and_quote(rig, member, "296=1|302=1|304=2|295=2|299=e|55=ACME|132=99.9|133=101|299=f|55=ACME|132=98")
