import asyncio

from msgspec.structs import replace

from engine.messages.vocabulary import Market
from tests.engine.desk import ACME
from tests.venue.gateways.fix.fix44.member import order_text
from tests.venue.gateways.fix.trading.member import body_of, told
from venue.gateways.fix.fix44 import enquiries, securities
from venue.gateways.fix.message import Message

MANY = [replace(ACME, symbol=f"S{number}", primary="XMAD") for number in range(4_346)]


def test_lists_and_definitions(rig, b1):
    london = replace(ACME, symbol="VODl", isin="GB00BH4HKS39", currency="GBX", primary="XLON")
    others = replace(ACME, symbol="GONE", listed=False), replace(ACME, symbol="ABROAD", market=Market.TQEX)
    rig.running.configure(london, replace(ACME, symbol="BETA"), *others)
    (listed,) = b1.ask("x", "320=a|559=4|207=XLON", {50: "desk"})
    assert body_of(listed) == (
        f"35=y|57=desk|320=a|322={listed[322]}|393=1|560=0|146=1"
        "|55=VODl|22=4|48=GB00BH4HKS39|207=XLON|15=GBX|9000=N|9001=500000"
    )
    (defined,) = b1.ask("c", "320=b|321=3|207=XLON")
    assert body_of(defined) == (
        f"35=d|320=b|322={defined[322]}|393=1|146=1|311=VODl|305=4|309=GB00BH4HKS39|308=XLON|318=GBX|9000=N|9001=500000"
    )
    parts = b1.ask("x", "320=c|559=5")
    assert [(part[393], [entry[55] for entry in part.group(146)]) for part in parts] == [
        ("3", ["VODl"]),
        ("3", ["ACME", "BETA"]),
    ]
    assert len({each[322] for each in (listed, defined, *parts)}) == 4
    assert told(b1.ask("c", "320=d"), "146") == ["146=3"]
    assert told(b1.ask("x", "320=e|559=5|207=XXXX"), "560 146") == ["560=3|146=0"]
    assert told(b1.ask("x", "320=f|559=0|55=ACME"), "560 146") == ["560=8|146=0"]

    rig.running.configure(*MANY)
    b1.peer.send("x", "320=g|559=4|207=XMAD")
    b1.peer.send("D", order_text("behind"))
    assert [entry[55] for entry in b1.peer.receive("y").group(146)] == [each.symbol for each in MANY]
    assert b1.peer.receive("8")[11] == "behind"


def test_long_answers_are_rationed(rig, b1):
    count = enquiries.LONG_ANSWER + 1
    rig.running.configure(*MANY[:count])
    for number in range(count):
        b1.peer.send("D", order_text(f"order {number}"))
    b1.news()
    b1.peer.send("AF", "584=all|585=7")
    assert [b1.peer.receive()[11] for _ in range(count)] == [f"order {number}" for number in range(count)]
    for _ in range(enquiries.LONG_ANSWERS_A_MINUTE - 1):
        b1.peer.ask("c", "320=a", "d")
    assert told(b1.ask("c", "320=a"), "373") == told(b1.ask("AF", "584=all|585=7"), "373") == ["373=101"]
    assert told(b1.ask("c", "320=short|207=XPAR"), "146") == ["146=1"]
    rig.time.now += 60
    assert b1.peer.ask("c", "320=a", "d")[146] == str(count + 1)


def test_the_event_loop_has_turns_while_a_long_list_is_written():
    async def turns_taken():
        answer = securities.answers(Message({35: "x", 320: "a", 559: "4"}), MANY, "R", proprietary=True)
        writing, turns = asyncio.ensure_future(anext(enquiries.gradually(answer))), 0
        while not writing.done():
            await asyncio.sleep(0)
            turns += 1
        return turns

    assert asyncio.run(turns_taken()) > len(MANY) // 200
