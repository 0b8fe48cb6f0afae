from msgspec.structs import replace

from engine.ids import execution_code, order_code, trade_code
from engine.messages.commands import CancelOnBehalf, CancelTrade, Halt, PrimaryQuote, Resume
from engine.messages.events import Filled, Trade
from engine.messages.vocabulary import Book, Market
from tests.engine.desk import ACME, at, by, p
from tests.venue.gateways.fix.fix44.member import LENS, NOW, PEG, TODAY, Member, live_orders, order_text
from tests.venue.gateways.fix.trading.member import body_of, quote, told

ISIN = "FR0000120271"
BY_ISIN = f"55=N/A|48={ISIN}|22=4|15=EUR"


def test_an_order_s_reports_from_entry_to_a_cancelled_trade(rig, b1):
    rig.running.configure(replace(ACME, isin=ISIN))
    quote(rig)
    rig.running.order("buy", "bid", 5, "99.5", user="C1")
    rig.running.order("sell", "offer", 5, "100.5")
    header = {50: "desk", 57: "unit", 115: "client", 116: "trader"}
    (accepted,) = b1.order("a", f"{BY_ISIN}|1=fund|18=2|21=1|100=MTF|58=hello|453=1|448=B|447=D|452=4", header)
    events = rig.running.order("sell", "s", 40, 100)
    fill = next(each for each in events if isinstance(each, Filled) and each.order.firm == "B")
    route = f"35=8|50=unit|57=desk|128=client|129=trader|37={order_code(fill.order.order_id)}"
    terms = f"55=ACME|48={ISIN}|22=4|15=EUR|54=1|38=100|40=2|44=100|59=0|18=2|100=MTF|1=fund|528=A"
    ending = f"6=0.0|60={NOW}|9002=99.5|9003=100.5|9004=99.99|9005=100.01"
    assert body_of(accepted) == f"{route}|17={accepted[17]}|11=a|150=0|39=0|{terms}|151=100|14=0|{ending}"
    fill_id, trade = trade_code(fill.trade_id) + "B", "32=40|31=100|851=1|9006=TRANSPARENT_TO_TRANSPARENT"
    assert list(map(body_of, b1.news())) == [
        f"{route}|17={fill_id}|11=a|150=F|{trade}|39=1|{terms}|151=60|14=40|{ending}"
    ]

    rig.running.submit(CancelTrade(by(), fill.trade_id))
    assert told(b1.news(), "57 150 19 32 38 151") == [
        f"57=desk|150=H|19={fill_id}|32=40|38=60|151=60",
        "57=desk|150=D|38=60|151=60",
    ]
    (cancelled,) = rig.running.submit(CancelOnBehalf(by(), fill.order.order_id))
    assert told(b1.news(), "17 11 41 150 39") == [f"17={execution_code(cancelled.exec_id)}|11=a|150=4|39=4"]

    # A clearer that is not the order's is answered, and a CompID can do without the proprietary tags.
    assert told(b1.order("b", "453=1|448=RTY|452=4"), "150 58") == ["150=0|58=Cleared by B, not RTY"]
    plain = Member(rig, "A1", proprietary_tags=False)
    answers = [*plain.order("c", "54=2"), *plain.ask("x", "320=1|559=4")]
    assert told(answers, "35 150 851") == ["35=8|150=0", "35=8|150=F|851=2", "35=y"]
    assert not any(b"\x01900" in each.frame for each in answers)


def test_each_kind_of_order_reaches_its_book(rig, b1):
    quote(rig)
    rig.running.order("sell", "dark", 50, book="dark")
    tags = "150 32 31 851 9006"
    assert told(b1.order("mid", "40=P|18=M|210=0|59=3|44=101"), tags) == [
        "150=0",
        "150=F|32=50|31=100|851=2|9006=DARK_TO_DARK",
        "150=C",
    ]
    b1.order("small", "210=0|44=90")
    b1.order("iceberg", "38=1000|111=100")
    assert [(order.terms.book, order.shown) for order in live_orders(rig)] == [(Book.DARK, 0), (Book.LIT, 100)]
    trades = [each for each in rig.running.order("sell", "s", 150, 100) if isinstance(each, Trade)]
    assert len(trades) == 2
    assert told(b1.news(), tags) == [  # and no report of the new peak
        "150=F|32=100|31=100|851=1|9006=TRANSPARENT_TO_TRANSPARENT",
        "150=F|32=50|31=100|851=1|9006=DARK_TO_TRANSPARENT",
    ]
    b1.ask("q", f"11=clear|530=7|60={NOW}")

    rig.running.order("buy", "bid", 5, "99.9", user="C1")
    assert told(b1.order("visible", "40=P|18=M|59=3"), "150 839") == ["150=0|839=99.9", "150=C|839=99.9"]
    assert told(b1.order("local", PEG), "150 44 839 211 840") == ["150=0|44=101|839=99.88|211=-2|840=1"]
    assert told(b1.order("global", f"{PEG}|840=3|211=-0.5"), "839") == ["839=99.98"]
    assert told(b1.order("fixed", f"{PEG}|18=T"), "839") == ["839=99.88"]
    rig.running.order("buy", "better", 5, "99.95", user="C1")
    assert told(b1.news(), "11 150 378 44 839") == ["11=local|150=D|378=3|44=101|839=99.93"]
    rig.running.submit(PrimaryQuote("ACME", p("100.2"), p("100.3")))
    assert told(b1.news(), "11 150 378 839") == ["11=global|150=D|378=3|839=100.19"]
    b1.ask("q", f"11=clear again|530=7|60={NOW}")

    rig.running.submit(Halt(by(), Market.TRQX, "ACME"))
    assert told(b1.order("halted"), "150 103") == ["150=8|103=2"]
    held = {"opening": "59=2", "next": "59=8", "timed": f"168={TODAY}-09:00:00|126={TODAY}-10:00:00"}
    assert [told(b1.order(*each), "150 59") for each in held.items()] == [[f"150=0|59={code}"] for code in "280"]
    rig.running.submit(Resume(by(), Market.TRQX, "ACME"))
    assert told(b1.news(), "11 150 59") == ["11=next|150=D|59=8", "11=opening|150=D|59=2", "11=opening|150=C|59=2"]
    rig.running.skip_to(at("11:00"))
    assert told(b1.news(), "11 150 60") == [
        f"11=timed|150=D|60={TODAY}-09:00:00",
        f"11=timed|150=C|60={TODAY}-10:00:00",
    ]


SOON, LATER = f"{TODAY}-09:00:00", f"{TODAY}-10:00:00"
REJECTED = {  # by OrdRejReason
    1: ["55=NONE", "15=GBX", "48=GB0000000000", "55=[N/A]|48=GB0000000000|15=EUR", BY_ISIN],
    11: [
        *("40=3", "59=1", "59=6", "18=Z", "18=M T", "100=XLON", "44=", "110=10", "210=0|111=10", "40=1|18=M"),
        *(f"59=3|126={SOON}", f"59=4|168={SOON}", f"59=2|126={SOON}", "211=-1", "18=X", "9007=3", "9014=10"),
        *(f"{PEG}|{fault}" for fault in ("44=", "211=", "840=", "840=2", "835=0", "836=0")),
        *(f"{LENS}|{fault}" for fault in ("40=2|44=100", "59=3", "59=8", "18=M", "111=10", "9007=", "9007=5")),
        *(f"{LENS}|{fault}" for fault in ("9007=1", f"9008={SOON}", f"9007=2|9008={SOON}", f"168={SOON}", "9010=X")),
        *(f"{LENS}|{fault}" for fault in ("9007=4", "9007=4|9010=X|9011=1", "9007=4|9010=X", "9011=9", "9012=100.5")),
    ],
    12: [
        *(f"126={TODAY}-07:00:00", "126=20250708-09:00:00", "168=20250706-09:00:00", "168=99991231-23:59:59"),
        *(f"168={LATER}|126={SOON}", f"{LENS}|126={NOW}.100", f"{LENS}|9007=1|9008={LATER}|126={SOON}"),
        *(f"{LENS}|9007=1|9008={SOON}|168={LATER}", f"{LENS}|9007=1|9008=20250708-09:00:00"),
    ],
    13: ["44=0", "44=-1", "44=100.001", "44=100.000000001", "44=130", "44=99999999999", PEG, f"{PEG}|211=1"],
    14: [
        *("38=0", "38=-5", "38=1.5", "38=2147483648", "38=900000", "110=101", "111=101", "111=10", "210=50"),
        *(f"{LENS}|9014=101", f"{LENS}|9014=0"),
    ],
}
MALFORMED = {  # SessionRejectReason and RefTagID
    **{f"{tag}=": (1, tag) for tag in (38, 40, 54, 55, 60)},
    f"55=|48={ISIN}": (1, 15),
    "584=x": (2, 584),
    "99=5": (3, 99),
    "54=5": (5, 54),
    "528=R": (5, 528),
    "22=1": (5, 22),
    "453=1|448=B|452=3": (5, 452),
    f"11={'x' * 65}": (5, 11),
    "44=dear": (6, 44),
    "126=noon": (6, 126),
    "453=1": (16, 453),
}


def test_a_bad_order_gets_the_document_s_reason_and_changes_nothing(rig, b1):
    rig.running.configure(replace(ACME, isin=ISIN), replace(ACME, symbol="ACMEa", isin=ISIN, primary="XAMS"))
    expected = {fault: [f"11=a|150=8|39=8|103={reason}"] for reason, faults in REJECTED.items() for fault in faults}
    expected |= {fault: [f"373={reason}|371={tag}"] for fault, (reason, tag) in MALFORMED.items()}
    for fault in expected:
        b1.peer.send("D", order_text("a", fault))
    answers = dict(zip(expected, b1.news(), strict=True))
    assert {fault: told([answer], "11 150 39 103 373 371") for fault, answer in answers.items()} == expected
    assert answers[BY_ISIN][58] == f"{ISIN} EUR names several instruments. Give one of: ACME, ACMEa"
    exec_ids = [answer[17] for answer in answers.values() if 17 in answer]
    assert len(set(exec_ids)) == len(exec_ids)
    assert live_orders(rig) == []
    assert told(b1.order("a", f"{BY_ISIN}|207=XAMS"), "150 55") == ["150=0|55=ACMEa"]
