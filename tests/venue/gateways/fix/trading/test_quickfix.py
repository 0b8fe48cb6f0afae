"""QuickFIX, validating against the published dictionary, sends each request and accepts each kind of answer."""

import pytest

from engine.messages.commands import CancelTrade
from tests.engine.desk import by
from tests.venue.gateways.fix.quickfix_peer import QuickFix
from tests.venue.gateways.fix.trading.member import GROUP, NOW, PARTIES, change_text, order_text, quote, told
from venue.gateways.fix.trading.layouts import DICTIONARY

pytestmark = pytest.mark.slow


def test_every_message_passes_quickfix_s_validation(rig, tmp_path):
    rig.enrol("B1", "fix")
    quote(rig)
    rig.running.order("sell", "s", 10, book="dark")
    rig.running.order("sell", "contra", 2000, book="dark", kind="bdn", exec_instruction="uncross_only")
    buy, sell = (f"54={side}|11=x{side}|{PARTIES}|38=6000|581=3|528=P" for side in (1, 2))
    contra, cross = "54=2|453=1|448=A|447=D|452=17|38=6000", f"55=ACME|60={NOW}|550=0"
    with QuickFix(tmp_path, DICTIONARY, rig.ports["fix"], "B1") as member:

        def expect(*expected):
            answers = [member.receive() for _ in expected]
            assert told(answers, "35 150 531") == list(expected)
            return answers

        member.send("D", order_text("b", "9303=M|18=x n|1724=5", f"{PARTIES}|2593=1|2594=4|2595=Y"))
        _, fill = expect("35=8|150=0", "35=8|150=F")
        rig.running.submit(CancelTrade(by(), int(fill[27020])))
        expect("35=8|150=H", "35=8|150=D")
        member.send("G", change_text("b2", "b", "38=200|40=2|44=99"))
        member.send("F", change_text("c", "b2"))
        member.send("F", change_text("c", "b2"))
        expect("35=8|150=5", "35=8|150=4", "35=9")
        member.send("D", order_text("bad", "27010=7"))
        member.send("D", order_text("bi", "9303=M|9020=1|38=5000"))
        member.send("D", order_text("no parties", "59=6|432=20250707|44=99|27017=1", parties=""))
        expect("35=8|150=8", "35=8|150=0", "35=8|150=L", "35=8|150=C", "35=8|150=0")
        member.send("s", f"548=X|549=6|40=2|44=100|{cross}|552=2|{buy}|{sell}")
        expect("35=8|150=0", "35=8|150=0", "35=8|150=F", "35=8|150=F")
        member.send("s", f"548=Y|549=8|40=2|44=100|{cross}|552=2|{buy}|{contra}")
        member.send("u", f"548=Z|551=Y|549=8|{cross}|552=2|54=1|41=x1|11=c|453=1|{GROUP}|38=6000|{contra}")
        expect("35=8|150=0", "35=8|150=4")
        member.send("q", f"11=m|530=1|55=ACME|60={NOW}|1461=1|1462=B|1463=D|1464=1")
        member.send("q", f"11=m|530=9|1300=NONE|60={NOW}")
        expect("35=r|531=1", "35=8|150=4", "35=r|531=0")
