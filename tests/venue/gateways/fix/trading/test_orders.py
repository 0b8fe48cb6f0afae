"""New orders and their Execution Reports, over real sockets."""

from msgspec.structs import replace

from engine.ids import parse_order_code
from engine.messages.commands import ByPerson, CancelOnBehalf, CancelOrder, CancelTrade, ClosingPrice, MassCancel
from engine.messages.definitions import User
from tests.engine.desk import ACME, by, new_order, p
from tests.venue.gateways.fix.trading.member import GROUP, SHORT_CODES, Member, body_of, parties_in, quote, told, wait

ISIN = "55=|48=FR0000000001|22=4|15=EUR|207=XPAR"


def test_an_order_and_its_fill_in_full(rig, a1, b1):
    rig.configure(replace(ACME, isin="FR0000000001"))
    parties = "453=5|448=DESK|447=D|452=76|448=ann|447=D|452=100|448=11|447=P|452=3|2376=23"
    parties += "|448=12|447=P|452=122|2376=22|448=4294967295|447=P|452=12|2376=24"
    attributes = "2593=2|2594=4|2595=Y|2594=2|2595=Y"
    more = "44=100.25|1=client 7|581=1|528=R|526=second|583=basket|1724=5|775=1|59=6|126=20250707-12:00:00"
    (accepted,) = b1.order("b", more, f"{parties}|{attributes}")
    ids = "37=O000vZhcGjVB|198=0000B868BDC65001|278=O000vZhcGjVB"
    instrument = "55=ACME|48=FR0000000001|22=4|15=EUR|207=XPAR"
    terms = "40=2|59=6|44=100.25|126=20250707-12:00:00|526=second|583=basket|775=1|1=client 7|581=1|528=R|1724=5"
    assert body_of(accepted) == (
        f"35=8|17=E000vZhcGjVB|11=b|39=0|9303=I|60=20250707-08:00:00.000000|150=0|{ids}|{instrument}"
        f"|54=1|38=100|151=100|14=0|1138=100|{terms}|{attributes}|{parties}"
    )
    assert told(a1.order("s", "54=2|38=30"), "150 39 851 9730 20000") == [
        "150=0|39=0",
        "150=F|39=2|851=2|9730=R|20000=2",
    ]
    assert [body_of(each) for each in b1.news()] == [
        "35=8|17=E000vZhcGjVE|11=b|39=1|9303=I|60=20250707-08:00:00.000000|150=F|20000=0|32=30|31=100.25|30=TRQX"
        f"|880=HFBU34CJEP|27020=202760000000001|851=1|9730=A|828=0|{ids}|{instrument}|54=1|38=100|151=70|14=30|1138=70"
        f"|{terms}|{attributes}|{parties.replace('453=5', '453=6')}|448=LCH|447=D|452=17"
    ]


def test_an_instrument_by_isin_currency_and_market(rig, b1):
    twin = replace(ACME, symbol="TWIN", isin="FR0000000001", primary="XAMS")
    rig.configure(replace(ACME, isin="FR0000000001"), twin)
    for more, expected in {
        "": "150=0|55=ACME|15=EUR|207=XPAR",
        "207=XAMS": "150=0|55=TWIN|15=EUR|207=XAMS",
        "55=ACME": "150=0|55=ACME|15=EUR|207=XPAR",
        "55=TWIN": "150=8|103=9000|55=TWIN|15=EUR|207=XPAR",
        "15=USD": "150=8|103=9000|15=USD|207=XPAR",
    }.items():
        answer = b1.order("b", f"{ISIN}|{more}")
        assert told(answer, "150 103 55 15 207 48") == [f"{expected}|48=FR0000000001"]
    assert answer[0][58] == "There is no instrument with ISIN FR0000000001 in USD at XPAR on TRQX"
    assert told(b1.cancel("c", "b", ISIN), "150 55") == ["150=4|55=ACME"]


def test_each_book_and_type_and_the_default_routing(rig, b1):
    quote(rig)
    for more, expected in {
        "": ["150=0|9303=I|40=2|1138=100"],
        "38=1000|1138=10|1084=3": ["150=0|9303=I|40=2|1138=10"],
        "38=5000|1138=0": ["150=0|9303=I|40=2|1138=0|1084=4"],
        "38=5000|1084=4|110=10": ["150=0|9303=M|40=2|1138=0|1084=4|110=10|18=y"],
        "1138=0": ["150=0|9303=M|40=2|1138=0|1084=4|18=y"],
        "40=P|44=": ["150=0|9303=M|40=P|1138=0|18=y"],
        "40=1|44=0": ["150=0|9303=I|40=1|1138=0", "150=C|9303=I|40=1|1138=0"],
        "59=4|1138=0": ["150=0|9303=M|40=2|1138=0|1084=4|18=y", "150=C|9303=M|40=2|1138=0|1084=4|18=y"],
        "9303=M|18=u n": ["150=0|9303=M|40=2|1138=0|18=u n"],
        "9303=M|18=w": ["150=0|9303=M|40=2|1138=0|18=w"],
        "9303=M|18=x|40=1|44=": ["150=0|9303=M|40=1|1138=0|18=x"],
        "9303=A": ["150=0|9303=A|40=2|1138=0"],
        "9303=A|40=P|44=|1094=10": ["150=0|9303=A|40=P|1138=0|1094=10"],
        "9303=A|40=P|1094=11": ["150=0|9303=A|40=P|1138=0|1094=11"],
        "9303=A|40=P": ["150=0|9303=A|40=P|1138=0|1094=2"],
        "27010=100": ["150=0|9303=I|40=2|1138=100|27010=100", "150=C|9303=I|40=2|1138=0|27010=100"],
    }.items():
        assert told(b1.order("b", more), "150 9303 40 1138 1084 110 18 1094 27010") == expected, more


def test_what_the_engine_rejects_gets_an_execution_report(rig, b1):
    rig.configure(User("B1", "B", trader_group="DESK"))
    for more, code in {
        "44=100.001": 1201,
        "44=106": 1202,
        "38=-5": 9901,
        "55=NONE": 9000,
        "59=6": 9900,
        "59=6|126=99991231-23:59:60": 1301,
        "9303=I|40=P": 1300,
        "9020=1": 9900,
        "9303=A|522=1": 1400,
        "27010=7": 9901,
    }.items():
        assert told(b1.order("b", more), "35 150 39 103") == [f"35=8|150=8|39=8|103={code}"], more
    unqualified = b1.order("b", "", f"453=4|{GROUP}|{SHORT_CODES.replace('448=3', '448=9')}")
    assert told(unqualified, "103") == ["103=9900"]
    (misnamed,) = b1.order("b", "", f"453=4|448=OTHER|447=D|452=76|{SHORT_CODES}")
    assert (misnamed[103], parties_in(misnamed)) == ("9100", [("3", "0"), ("122", "0"), ("12", "3")])
    assert rig.gateways.by_kind["fix"].tallies["B1"].rejects == 12


def test_a_message_that_is_no_order_never_reaches_the_engine(rig, b1):
    for more, expected in {
        "44=": "371=44|373=1",
        "44=100.000000001": "371=44|373=5",
        "38=1.5": "371=38|373=5",
        "55=": "371=55|373=1",
        f"{ISIN}|207=": "371=207|373=1",
        "18=u w": "371=18|373=5",
        "40=P|1094=1": "371=1094|373=5",
        "59=1": "371=59|373=5",
        f"11={'x' * 21}": "371=11|373=5",
    }.items():
        assert told(b1.order("b", more), "35 371 373") == [f"35=3|{expected}"], more
    by_name = f"453=4|{GROUP}|{SHORT_CODES.replace('448=3', '448=ann')}"
    assert told(b1.order("b", "", by_name), "35 371 373") == ["35=3|371=448|373=5"]
    assert told(b1.order("b"), "37") == ["37=O000vZhcGjVB"]  # the day's first


def test_a_sweep_says_where_it_traded_and_ends_in_the_lit_book(rig, b1):
    quote(rig)
    rig.running.order("sell", "dark", 10, book="dark")
    rig.running.order("sell", "lit", 20, 100)
    assert told(b1.order("b", "9303=S|59=3"), "150 9303 30 32 1094 2670 14") == [
        "150=0|9303=S|14=0",
        "150=F|9303=M|30=TRQM|32=10|1094=0|14=10",
        "150=F|9303=I|30=TRQX|32=20|14=30",
        "150=C|9303=I|14=30",
    ]
    assert told(b1.order("b", "9303=S|59=3|44=106"), "150 9303") == ["150=8|9303=I"]


def test_a_dark_fill_has_its_waiver_and_a_minimum_no_larger_than_what_is_left(rig, b1):
    quote(rig)
    b1.order("b", "9303=M|110=60")
    rig.running.order("sell", "s", 70, book="dark")
    (fill,) = b1.news()
    assert (fill[110], fill[20000], fill.group(2668)) == ("30", "1", [{2669: "0", 2670: "3"}])
    rig.running.submit(ClosingPrice("ACME", p("99.5")))
    rig.running.order("sell", "s", 30, book="dark")
    (fill,) = b1.news()
    assert told([fill], "31 1094 828 110") == ["31=99.5|1094=1|828=67"]
    rig.running.submit(CancelTrade(by(), int(fill[27020])))
    assert told(b1.news(), "150 828") == ["150=H|828=67"]


def test_a_retail_order_in_an_auction(rig, b1):
    rig.configure(User("B1", "B", retail=True))
    quote(rig)
    rig.running.order("sell", "s", 40, 100, book="auction")
    b1.order("b", "9303=A|59=9|522=1")
    wait(rig, 1)
    assert told(b1.news(), "150 30 851 9730 522 59 58") == [
        "150=F|30=TRQA|851=4|9730=C|522=1|59=9",
        "150=C|522=1|59=9|58=Expired: auction over",
    ]


def test_a_new_peak_and_a_cancelled_trade_restate_the_order(rig, b1):
    (accepted,) = b1.order("b", "38=1000|1138=10")
    rig.running.order("sell", "s", 10, 100)
    fill, restated = b1.news()
    assert told([restated], "150 378 1138 37") == [f"150=D|378=100|1138=10|37={accepted[37]}"]
    assert restated[278] != accepted[278]
    rig.running.submit(CancelTrade(by(), int(fill[27020])))
    assert told(b1.news(), "150 39 19 880 32 378 38 14 151") == [
        f"150=H|39=0|19={fill[17]}|880={fill[880]}|32=10|378=8|38=990|14=0|151=990",
        "150=D|39=0|378=8|38=990|14=0|151=990",
    ]
    rig.running.submit(CancelOnBehalf(by(), parse_order_code(accepted[37])))
    assert told(b1.news(), "150 11 41 378") == ["150=4|11=b|378=8"]


def test_a_full_book_expires_an_order_with_a_code(rig, b1):
    rig.configure(replace(rig.running.snapshot().settings, max_book_orders=1))
    b1.order("first")
    assert told(b1.order("second"), "150 103") == ["150=0", "150=C|103=1208"]


def test_a_person_s_orders_are_reported_but_their_requests_not_answered(rig, b1):
    order = new_order("buy", "é\x0135=5", 10, 100)
    requests = (order, CancelOrder("B1", "c", "unknown"), MassCancel("B1", "all"), new_order("sell", "other", 1, 101))
    rig.running.submit(ByPerson("ann", "request", "enter-order", requests))
    assert told(b1.news(), "35 150 11 41") == ["35=8|150=0|11=??35=5", "35=8|150=4|11=all|41=??35=5"]


def test_a_disconnection_expires_the_orders_that_did_not_opt_out(rig):
    rig.configure(User("B1", "B", cancel_on_disconnect=True))
    b1 = Member(rig, "B1")
    b1.order("goes")
    b1.order("stays", "18=n|526=second")
    b1.peer.log_out()
    rig.settle()
    b1.peer.log_on()
    assert told([b1.peer.receive(), *b1.news()], "150 11 58") == ["150=C|11=goes|58=Expired: disconnected"]
    b1.order("dies with the venue")
    rig.restart()
    rig.running.order("sell", "s", 10, 100)
    b1.peer.log_on()
    waiting = [b1.peer.receive(), b1.peer.receive(), *b1.news()]
    assert told(waiting, "150 11 526") == ["150=C|11=dies with the venue", "150=F|11=stays|526=second"]
