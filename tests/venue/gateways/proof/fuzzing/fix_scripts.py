"""FIX inputs as scripts, so that a mutation is not lost on a checksum or a sequence number.

A line is a message, as `35=D|11=a`, which is given the header fields that it lacks. A line that starts with `!` is sent
as it is, `~` makes a new connection, and `+` lets time pass.
"""

from datetime import UTC, datetime

from tests.venue.gateways.fix.peer import framed
from tests.venue.gateways.proof.fuzzing.stage import COMP_IDS, NOW
from tests.venue.gateways.rig import PASSWORD
from venue.gateways.fix.tables import Group, Kind, Sender

STAMP = datetime.fromtimestamp(NOW // 1_000_000, UTC).strftime("%Y%m%d-%H:%M:%S")
LOGON = f"35=A|98=0|108=30|554={PASSWORD}|1137=9"

_NUMBERS = ("1", "0", "2", "3", "100", "6000", "-1", "007", "2147483648", "9" * 18, "9223372036854775808", "9" * 30)
_DECIMALS = ("100", "100.01", "99.99", "100.005", "0", "-1", ".", "1.", "0.000000001", "90000000001", *_NUMBERS)
_NAMES = ("ACME", "FR0000120271", "FR", "A", "B", "C", "A1", "a", "b", "resting", "0", "3", "1001", "x" * 20, *_NUMBERS)
_VALUES = {
    **dict.fromkeys((Kind.INT, Kind.LENGTH, Kind.SEQ_NUM, Kind.COUNT), _NUMBERS),
    **dict.fromkeys((Kind.QUANTITY, Kind.PRICE, Kind.AMOUNT, Kind.DECIMAL), _DECIMALS),
    Kind.TIMESTAMP: (STAMP, f"{STAMP[:9]}12:00:00.123", "00010101-00:00:00", "99991231-23:59:60", "20250230-00:00:00"),
    Kind.DATE: (STAMP[:8], "00000000", "99991231"),
    Kind.BOOLEAN: ("Y", "N"),
    Kind.CURRENCY: ("EUR", "GBX"),
    Kind.EXCHANGE: ("XPAR", "TRQX", "TQEX"),
}

_PARTIES = "453=4|448=G|447=D|452=76|448=0|447=P|452=3|448=0|447=P|452=122|448=3|447=P|452=12"
_BOOKED = f"{_PARTIES}|581=3|528=P"
_BUY = f"35=D|11=a|60={STAMP}|{_BOOKED}|55=ACME|54=1|40=2"
_ABOUT_IT = f"11=b|41=a|60={STAMP}|{_PARTIES}|55=ACME|54=1"
_CROSS = f"548=x|60={STAMP}|55=ACME|552=2|54=1|11=b|38=6000|{_BOOKED}|54=2|11=s|38=6000"
_SESSION = (
    "35=2|7=1|16=0\n+\n35=1|112=a\n+\n+\n+\n+",
    f"35=0|34=5\n35=4|34=2|43=Y|122={STAMP}|123=Y|36=5\n35=4|36=9",
    f"35=5\n~\n{LOGON}|925=another-2\n35=2|7=2|16=4",
    f"~\n{LOGON}|34=1|141=Y\n!8=FIXT.1.1|9=5|35=0|10=000|\n35=0|34=2",
)
_TRADING = (
    *(f"{_BUY}|38=6000|44=100.02|9303={book}\n35=G|{_ABOUT_IT}|38=7000|40=2|44=100" for book in "IMAS"),
    f"{_BUY}|38=900|44=99.9|9303=I|1138=200|59=6|126={STAMP[:9]}12:00:00\n35=F|{_ABOUT_IT}",
    f"{_BUY}|38=6000|44=100.02|9303=M|9020=1\n+",
    f"{_BUY.replace('55=ACME', '48=FR0000120271|22=4|15=EUR|207=XPAR')}|38=5|44=99\n35=q|11=c|530=7|60={STAMP}",
    f"35=s|549=6|40=2|44=100|{_CROSS}|{_BOOKED}",
    f"35=s|549=8|40=2|44=100|{_CROSS}|453=1|448=B|447=D|452=17\n35=u|551=x|549=8|548=y|60={STAMP}|55=ACME|552=1|54=1|41=b",
)
_LIMIT = f"60={STAMP}|55=ACME|54=1|38=6000|40=2|44=99.9"
_PEG, _NOON = _LIMIT.replace("40=2|44=99.9", "40=P|44=101"), f"{STAMP[:9]}12:00:00"
_SOON = f"{STAMP[:-2]}30"
_FIX44_ORDERS = (
    *(f"{_LIMIT}|{more}" for more in ("111=200|18=2 Q", "210=0", f"168={_SOON}|126={_NOON}", "59=8", "59=2")),
    *(f"{_PEG}|{more}" for more in ("211=-1.5|835=1|836=2|840=3|111=200", "18=T|211=0|840=1", "18=M|210=0")),
    *(f"{_PEG}|100=TQL|9007={more}" for more in (f"1|9008={_SOON}|18=X", "2|9011=1", "3|9012=200|9014=50", "4|9010=a")),
)
_QUOTE = "299=e|55=ACME|132=99.9|133=100.1"
_FIX44 = (
    *(f"35=D|50=s|115=c|11=a|{each}\n35=G|11=b|41=a|{each}\n+\n35=F|11=c|41=b|{_LIMIT}" for each in _FIX44_ORDERS),
    f"35=D|11=a|{_LIMIT}\n35=D|97=Y|11=a|{_LIMIT}\n35=AF|584=s|585=1|55=ACME\n35=q|11=m|530=7|60={STAMP}",
    f"35=i|117=q|293=5|294=5|296=1|{_QUOTE}|9010=Y\n35=Z|117=q|295=1|48=FR0000120271|15=EUR",
    f"35=i|117=q|296=1|302=1|304=1|295=1|{_QUOTE}|134=5|135=5\n35=Z|117=q|298=4",
)
_SCRIPTS = {"trading": _TRADING, "fix44": _FIX44}


class Writer:
    def __init__(self, gateway):
        self._names, self._next = {"49": COMP_IDS[gateway.kind], "56": gateway.server_comp_ids[0]}, 1
        self._begin = gateway.dictionary.transport.begin_string

    def frame(self, line):
        first, *rest = line.split("|")
        given = {field.partition("=")[0]: field for field in rest}
        usual = self._names | {"34": self._next, "52": STAMP}
        header = [given.get(tag, f"{tag}={value}") for tag, value in usual.items()]
        self._next += "34" not in given
        fields = (first, *header, *(each for each in rest if each not in header))
        return framed("".join(f"{field}\x01" for field in fields), self._begin)


def seeds(dictionary):
    """Each message with its required fields, and with all of them."""
    layouts = [each for each in dictionary.layouts.values() if Sender.MEMBER in each.sender]
    made = [
        "|".join([f"35={layout.type}", *_written(layout.parts, lambda values: values[0], wanted)])
        for layout in layouts
        for wanted in (lambda part: part.required, lambda part: True)
    ]
    return [each.encode() for each in (*_SESSION, *_SCRIPTS.get(dictionary.name, ()), *made)]


def mutate(dictionary, data, random):
    """Adds, changes or removes one field or line, with the help of the tables."""
    lines = data.decode("latin-1").split("\n")
    place = random.randrange(len(lines))
    fields, choice = lines[place].split("|"), random.random()
    spot = random.randrange(len(fields))
    layout, tag = dictionary.layouts.get(fields[0][3:]), fields[spot].partition("=")[0]
    if choice < 0.15:
        lines.insert(place + 1, random.choice([lines[place], random.choice(seeds(dictionary)).decode()]))
        return "\n".join(lines).encode("latin-1")
    if choice < 0.5 and tag.isdecimal() and len(tag) < 9 and int(tag) in dictionary.fields:
        fields[spot : spot + 1] = _written([dictionary.fields[int(tag)]], random.choice)
    elif choice < 0.55:
        fields[1:1] = _written([random.choice(dictionary.transport.header)], random.choice)
    elif choice < 0.9 and layout is not None and layout.parts:
        fields += _written(
            [random.choice(layout.parts)], random.choice, lambda part: part.required or random.random() < 0.5, 1
        )
    else:
        del fields[spot]
    lines[place] = "|".join(fields)
    return "\n".join(lines).encode("latin-1")


def _written(parts, choose, wanted=lambda part: True, at_least=0):
    for place, part in enumerate(parts):
        if place >= at_least and not wanted(part):
            continue
        if isinstance(part, Group):
            yield f"{part.tag}=1"
            yield from _written(part.parts, choose, wanted, at_least=1)
        else:
            yield f"{part.tag}={choose([*part.values][:20] or _VALUES.get(part.kind, _NAMES))}"
