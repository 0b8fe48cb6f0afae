"""FIX44 6, example by example, with each one's tags and values.

In all of them BeginString is printed 4.4 for FIX.4.4, and BodyLength and CheckSum do not fit the fields. Those three,
the sequence number and SendingTime are the session's here. A time that must be today's is moved to the test's day.
"""

from typing import NamedTuple

from msgspec.structs import replace

from engine.messages.commands import PrimaryQuote
from engine.messages.vocabulary import Book
from tests.engine.desk import ACME, at, p
from tests.venue.gateways.fix.fix44.member import NOW, TODAY, children, connect_provider, live_orders
from tests.venue.gateways.fix.trading.member import body_of, told
from venue.gateways import control

ISIN = "GB00BH4HKS39"
BY_ISIN = f"55=[N/A]|22=4|48={ISIN}|15=GBX"
SHARE = replace(ACME, symbol="SHAREl", isin=ISIN, currency="GBX", primary="XLON", reference_price=p(200))
# One share is VODI in 6.5 and VOD1 in 6.17, at prices far apart. Both misprint VODl, as GSK1 does GSKl.
OTHERS = [
    replace(SHARE, symbol=symbol, isin="", reference_price=p(price))
    for symbol, price in (("VODI", 500), ("VOD1", 15), ("GSK1", 23))
]
DESK = {50: "GH6781", 115: "ZXS234"}
PEGGED = "211=-10|835=1|836=2"
TAGS = "150 39 57 128 129 40 44 59 111 126 168 839 32 31 30 151 103 9012 9014"


class Example(NamedTuple):
    body: str
    clearer: str
    header: dict
    answers: list
    rests_in: Book | None = Book.LIT


def lens(quantity, route):
    """Each prints its method as "100 or 200", and leaves out the peg tags that section 5 calls mandatory."""
    terms = f"18=2 X|54=1|38={quantity}|40=P|59=0|100=TQL|528=P|60=20090325-10:05:15"
    return f"11=123485624-31042208|{BY_ISIN}|{terms}|{route}"


ORDERS = {
    # It is called a Day order, and has the time in force of the next automatch.
    "6.1": Example(
        f"11=123485624-31042208|{BY_ISIN}|18=2|54=1|38=1000|40=2|44=200|59=8|210=1000|100=MTF|528=P"
        "|60=20080325-10:05:15",
        "RTY",
        DESK,
        ["150=0|39=0|57=GH6781|128=ZXS234|40=2|44=200|59=8|151=1000"],
    ),
    "6.2": Example(
        lens(1000, f"9007=1|9008={TODAY}-11:06:30|9012=100"),
        "RTY",
        DESK,
        ["150=0|39=0|57=GH6781|128=ZXS234|40=P|59=0|151=1000|9012=100"],
        Book.LENS,
    ),
    "6.3": Example(
        lens(1000, "9007=2|9012=200"),
        "RTY",
        DESK,
        ["150=0|39=0|57=GH6781|128=ZXS234|40=P|59=0|151=1000|9012=200"],
        Book.LENS,
    ),
    # DPMaxQty is printed DPMMaxQty.
    "6.4": Example(
        lens(80000, "9007=3|9012=100|9014=15000"),
        "RTY",
        DESK,
        ["150=0|39=0|57=GH6781|128=ZXS234|40=P|59=0|151=80000|9012=100|9014=15000"],
        Book.LENS,
    ),
    # Being large in scale, it rests hidden in the lit book (TSD 9.2).
    "6.5": Example(
        "11=545795999-31121408|55=VODI|18=2|54=1|38=300000|40=2|44=500|59=0|210=0|100=MTF|528=A|60=20080320-11:05:15",
        "DSEW",
        {115: "ASD987", 116: "A9838832834"},
        ["150=0|39=0|128=ASD987|129=A9838832834|40=2|44=500|59=0|151=300000"],
    ),
    "6.6": Example(
        f"11=54522224-31021408|{BY_ISIN}|54=1|38=600|40=1|44=0|59=0|210=600|528=A|60=20080325-12:58:38",
        "BGT",
        {50: "SDF345", 115: "DFE4567", 116: "GHJU1243"},
        [
            "150=0|39=0|57=SDF345|128=DFE4567|129=GHJU1243|40=1|59=0|151=600",
            "150=F|39=2|57=SDF345|128=DFE4567|129=GHJU1243|40=1|59=0|32=600|31=201|151=0",
        ],
        None,
    ),
    "6.7": Example(
        f"11=56890135645-31083108|{BY_ISIN}|18=2|54=1|38=100|40=2|44=200|59=4|60=20080325-14:58:38|100=MTF|528=P",
        "REW",
        {},
        ["150=0|39=0|40=2|44=200|59=4|151=100", "150=C|39=C|40=2|44=200|59=4|151=0"],
        None,
    ),
    "6.8": Example(
        f"11=67489217834937-12040308|{BY_ISIN}|18=2 Q|54=1|38=10000|40=2|44=200|59=3|210=10000|100=MTF"
        "|60=20080325-11:58:38|528=P",
        "YER",
        {},
        ["150=0|39=0|40=2|44=200|59=3|151=10000", "150=C|39=C|40=2|44=200|59=3|151=0"],
        None,
    ),
    # Its day is in winter and the test's in summer, so the same London time is an hour earlier in UTC.
    "6.9": Example(
        f"11=823819364-12100108|{BY_ISIN}|18=2|54=1|38=4600|40=2|44=200|59=0|60=20080325-14:58:38"
        f"|168={TODAY}-14:58:38|528=A",
        "REW",
        {115: "SD23546"},
        [f"150=0|39=0|128=SD23546|40=2|44=200|59=0|168={TODAY}-14:58:38|151=4600"],
    ),
    # OrdType is printed 6, which section 5 does not have.
    "6.10 as printed": Example(
        f"11=658934758693-31120408|{BY_ISIN}|18=2 Q|54=1|38=100|40=6|44=200|59=0|60=20080325-13:14:35"
        f"|126={TODAY}-16:14:35|528=P",
        "WQE",
        {50: "KO9864", 115: "DF3445"},
        ["150=8|39=8|57=KO9864|128=DF3445|151=0|103=11"],
        None,
    ),
    "6.10": Example(
        f"11=658934758693-31120408|{BY_ISIN}|18=2 Q|54=1|38=100|40=2|44=200|59=0|60=20080325-13:14:35"
        f"|126={TODAY}-16:14:35|528=P",
        "WQE",
        {50: "KO9864", 115: "DF3445"},
        [f"150=0|39=0|57=KO9864|128=DF3445|40=2|44=200|59=0|126={TODAY}-16:14:35|151=100"],
    ),
    # ExecInst P, here and in 6.14, is not in section 5.
    "6.11": Example(
        f"11=5648901478932-31043108|{BY_ISIN}|18=P|54=1|38=100|40=P|44=200|59=0|60=20080325-14:58:38|{PEGGED}|840=1"
        "|528=A",
        "RQW",
        {115: "DER456"},
        ["150=0|39=0|128=DER456|40=P|44=200|59=0|839=198.9|151=100"],
    ),
    # Its ClOrdID is printed as its SendingTime, and its CheckSum is above 255. The midpoint takes no offset.
    "6.12": Example(
        f"11=689279874575467-31061208|{BY_ISIN}|18=M Q|54=1|38=1000000|40=P|44=200|59=0|210=0|60=20080325-11:58:01"
        f"|{PEGGED}|840=3|528=P",
        "WQA",
        {},
        ["150=0|39=0|40=P|44=200|59=0|151=1000000"],
        Book.DARK,
    ),
    "6.13": Example(
        f"11=5784306789237-12051408|{BY_ISIN}|54=1|38=100000|40=2|44=200|59=0|111=5000|60=20080320-08:58:05|528=P",
        "XZA",
        {},
        ["150=0|39=0|40=2|44=200|59=0|111=5000|151=100000"],
    ),
    "6.14": Example(
        f"11=6546756768-31041208|{BY_ISIN}|18=P Q|54=1|38=1000000|40=P|44=200|59=0|111=6000|60=20080316-08:58:05"
        f"|{PEGGED}|840=1|528=P",
        "QALS",
        {},
        ["150=0|39=0|40=P|44=200|59=0|111=6000|839=198.9|151=1000000"],
    ),
}


def test_the_orders(rig, b1, subtests):
    rig.running.configure(SHARE, *OTHERS)
    rig.running.submit(PrimaryQuote(SHARE.symbol, p(199), p(201)))
    rig.running.order("buy", "bid", 100, 199, user="C1", symbol=SHARE.symbol)
    rig.running.order("sell", "offer", 600, 201, symbol=SHARE.symbol)
    for number, example in ORDERS.items():
        with subtests.test(number):
            # 6.1 to 6.4 share one ClOrdID, which a day allows only once.
            body = example.body.replace("31042208", f"31042208-{number}")
            answers = b1.ask("D", f"{body}|453=1|448={example.clearer}|452=4", example.header)
            assert told(answers, TAGS) == example.answers
            assert [order.terms.book for order in live_orders(rig)] == [example.rests_in] * bool(example.rests_in)
        b1.ask("q", f"11=clear {number}|530=7|60={NOW}")


def test_what_the_timed_and_routed_orders_go_on_to_do(rig, b1):
    rig.running.configure(SHARE)
    rig.running.submit(PrimaryQuote(SHARE.symbol, p(199), p(201)))
    connect_provider(rig)

    def enter(number):
        b1.ask("D", ORDERS[number].body.replace("31042208", number))
        return [child.quantity for child in children(rig)]

    assert enter("6.2") == enter("6.9") == []
    rig.running.skip_to(at("12:06:30"))
    assert enter("6.3") == [1000, 1000]
    assert enter("6.4") == [1000, 1000, 15000]
    rig.running.skip_to(at("15:58:38"))
    assert told(b1.news(), "11 150 39") == ["11=823819364-12100108|150=D|39=0"]


def test_the_other_messages(rig, b1, subtests):
    rig.running.configure(SHARE, *OTHERS)
    b1.order("a")
    # These two print a Text with no value, which FIX cannot carry, and a space in the ClOrdID.
    with subtests.test("6.16, whose ClOrdID and TransactTime are not in 4.6"):
        answers = b1.ask("AF", "11=5313645689- 311208|584=1246758|585=7|60=20080316-08:58:05")
        assert told(answers, "11 150 39 584") == ["11=a|150=I|39=0|584=1246758"]
    with subtests.test("6.15"):
        answers = b1.ask("q", "11=156476586785- 311208|530=7|60=20080316-08:58:05")
        assert told(answers, "35 11 531 150 41") == [
            "35=r|11=156476586785- 311208|531=7",
            "35=8|11=156476586785- 311208|150=4|41=a",
        ]
    with subtests.test("6.17, where BidPx is printed BixPx"):
        entries = (
            "296=2|299=464196CM406TqNzu8d|55=VOD1|132=15|133=15.5|134=10000|135=20000|9010=N"
            "|299=460146CA90A4vVTRUnw|55=GSK1|132=21|133=25|134=35000|135=45000|9010=Y"
        )
        answers = b1.ask("i", f"117=20090102-17:03:41-22189|60=20080325-10:05:15|{entries}")
        assert list(map(body_of, answers)) == [f"35=b|117=20090102-17:03:41-22189|297=0|60={NOW}|{entries}"]
        assert [(order.terms.client_order_id, order.leaves) for order in live_orders(rig)] == [
            *(("464196CM406TqNzu8dB", 10000), ("464196CM406TqNzu8dS", 20000)),
            *(("460146CA90A4vVTRUnwB", 35000), ("460146CA90A4vVTRUnwS", 45000)),
        ]
    with subtests.test("6.18"):
        (answer,) = b1.ask("x", "320=1|559=4")
        assert told([answer], "35 320 560 393") == ["35=y|320=1|560=0|393=5"]
        assert [entry[55] for entry in answer.group(146)] == ["ACME", "SHAREl", "VODI", "VOD1", "GSK1"]
    with subtests.test("6.19, which has no SendingTime, and which 4.19 has going from the client"):
        headline = "1466/DPBGN_DE.TQ WIDE @ 15:52:28"
        rig.running.run(control.send_news(rig.gateways, "a request", headline))
        assert list(map(body_of, b1.news())) == [f"35=B|60={NOW}|148={headline}"]
