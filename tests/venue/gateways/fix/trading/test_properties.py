"""Whatever is asked and whatever happens, the gateway does not fail, and what it says fits its dictionary."""

from collections import Counter
from random import Random

from engine.core import Engine
from engine.messages import events
from tests.engine.desk import Desk
from tests.engine.properties.flows.hostile import HostileFlow
from tests.engine.properties.play import play, run_until_reached
from tests.venue.gateways.fix.peer import fields, framed
from tests.venue.gateways.fix.trading.member import GROUP, NOW, PARTIES, change_text, order_text
from venue.gateways.fix.tables import fields_in
from venue.gateways.fix.trading.answers import cancel_reject
from venue.gateways.fix.trading.changes import Declined
from venue.gateways.fix.trading.execution_report import execution_report, status_report
from venue.gateways.fix.trading.gateway import READERS
from venue.gateways.fix.trading.layouts import DICTIONARY
from venue.gateways.fix.trading.reading import Invalid
from venue.gateways.fix.values import write
from venue.host.turn import as_stored

SIDES = f"552=2|54=1|11=a|{PARTIES}|38=6000|581=3|528=P|54=2|453=1|448=A|447=D|452=17|38=6000"
SOUND = [
    ("D", order_text("a")),
    ("D", order_text("b", "54=2|9303=M|40=P")),
    ("G", change_text("a", "a", "38=200|40=2|44=99")),
    ("F", change_text("c", "b", "54=2")),
    ("q", f"11=m|530=1|55=ACME|9303=A|60={NOW}|1461=1|1462=DESK|1463=D|1464=76"),
    ("s", f"548=X|549=8|55=ACME|40=2|44=100|60={NOW}|{SIDES}"),
    ("u", f"548=Y|551=X|549=8|55=ACME|60={NOW}|552=1|54=1|41=a|11=c|453=1|{GROUP}"),
]
AWKWARD = [
    *("0", "1", "-1", "0.5", "-0", ".00000001", "9" * 18, "-" + "9" * 18, "x" * 20, "a", "with ISIN a in b at c"),
    *(
        "00010101-00:00:00",
        "99991231-23:59:60.999",
        "20250707-12:00:00",
        "O000vZhcGjVB",
        "Ozzzzzzzzzzz",
        "O00000000000",
    ),
]


def frame(type, body):
    return framed(fields({35: type, 49: "B1", 56: "FGW", 34: 2, 52: NOW}) + body)


def check(type, body):
    message = DICTIONARY.from_venue.parse(frame(type, body))
    assert message.fault is None, (message.fault, body)


def check_answers(happened, state):
    for event in happened:
        if isinstance(event, events.Report):
            body, terms = write(execution_report(event, state)), event.order.terms
            if max(abs(terms.quantity), abs(terms.min_quantity)) < 10**18:  # the longest that the parser reads
                check("8", body)
            if event.order.leaves:
                check("8", write(status_report(event.order, state, event.at)))
        elif isinstance(event, events.AmendOrCancelRefused):
            check("9", cancel_reject(event, state))


def test_every_report_of_a_hostile_day_fits_the_dictionary():
    def run(seed):
        engine, seen = Engine(), Counter()
        for step in play(engine, HostileFlow(seed), 350):
            check_answers(step.events, engine.state)
            seen.update(map(type, step.events))
        return seen

    run_until_reached(run, 3, {events.AmendOrCancelRefused, *events.Report.__subclasses__()})


def mutated(random, type, text):
    known = list(fields_in(DICTIONARY.layouts[type].parts))
    pairs = [field.split("=") for field in text.split("|")]
    for _ in range(random.randrange(4)):
        field = random.choice(known)
        value = random.choice(list(field.values) if field.values and random.random() < 0.9 else AWKWARD)
        present = [pair for pair in pairs if pair[0] == str(field.tag)]
        if not present:
            pairs.insert(0, [str(field.tag), value])
        elif random.random() < 0.2:
            pairs.remove(random.choice(present))
        else:
            random.choice(present)[1] = value
    return fields(pairs)


def test_any_message_that_fits_the_tables_is_a_command_or_is_refused():
    random, desk, seen = Random(6), Desk(), set()
    desk.quote()
    state = desk.engine.state
    for _ in range(8000):
        type, text = random.choice(SOUND)
        message = DICTIONARY.from_member.parse(frame(type, mutated(random, type, text)))
        if message.fault is not None:
            continue
        try:
            command = READERS[type](message, state.traders["B1"], state)
        except (Invalid, Declined):
            seen.add((type, "refused"))
        else:
            seen.add((type, "taken"))
            desk.send(as_stored(command))
            check_answers(desk.events, state)
    assert seen == {(type, outcome) for type in READERS for outcome in ("refused", "taken")}
