"""A member's FIX session. Messages are written `tag=value|...`, and every answer must fit the gateway's dictionary."""

from engine.messages.commands import PrimaryQuote
from tests.engine.desk import p
from tests.venue.gateways.fix.peer import logged_on

NOW = "20250707-08:00:00.000"
GROUP = "448=DESK|447=D|452=76"
SHORT_CODES = "448=0|447=P|452=3|448=0|447=P|452=122|448=3|447=P|452=12"
PARTIES = f"453=4|{GROUP}|{SHORT_CODES}"
_FRAMING = ("8", "9", "49", "56", "34", "52", "1128", "10")


def pairs(text):
    return dict(field.split("=", 1) for field in text.split("|") if field)


def changed(usual, more):
    """`more` replaces or adds fields, and takes away those to which it gives no value."""
    return "|".join(f"{tag}={value}" for tag, value in (pairs(usual) | pairs(more)).items() if value)


def order_text(name, more="", parties=PARTIES):
    return changed(f"11={name}|55=ACME|54=1|38=100|40=2|44=100|581=3|528=P|60={NOW}", more) + f"|{parties}"


def change_text(name, original, more="", parties=f"453=1|{GROUP}"):
    return changed(f"11={name}|41={original}|55=ACME|54=1|60={NOW}", more) + f"|{parties}"


def told(messages, tags):
    """Each message as those of the tags that it has."""
    return ["|".join(f"{tag}={each[tag]}" for tag in map(int, tags.split()) if tag in each) for each in messages]


def parties_in(message):
    return [(entry[452], entry[448], *([entry[2376]] if 2376 in entry else [])) for entry in message.group(453)]


def quote(rig):
    rig.running.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))


def wait(rig, seconds):
    rig.running.skip_to(rig.running.clock.now() + round(seconds * 1_000_000))


def body_of(message):
    fields = message.frame.decode("ascii").split("\x01")[:-1]
    return "|".join(field for field in fields if field.partition("=")[0] not in _FRAMING)


class Member:
    """Each request returns all that it caused."""

    def __init__(self, rig, comp_id):
        rig.enrol(comp_id, "fix")
        self.peer = logged_on(rig, comp_id)

    def ask(self, type, text):
        self.peer.send(type, text)
        return self.news()

    def news(self):
        return self.peer.drain()

    def order(self, *arguments, **keywords):
        return self.ask("D", order_text(*arguments, **keywords))

    def amend(self, name, original, more="", **keywords):
        return self.ask("G", change_text(name, original, f"38=100|40=2|44=100|{more}", **keywords))

    def cancel(self, *arguments, **keywords):
        return self.ask("F", change_text(*arguments, **keywords))
