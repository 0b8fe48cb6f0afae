"""The simulated firms' profiles. Contacts are desks and not people, on numbers that Ofcom keeps for fiction."""

from stdnum.iso7064 import mod_97_10

from engine.london import HOUR
from engine.messages.vocabulary import Market
from venue.members.models import Firm
from venue.profiles import changes, market_making
from venue.profiles.models import Agreement, Contact, Declaration
from venue.records.audit import Actor
from venue.refdata.models import Instrument

_MAKERS = {
    "SWIFT": Agreement.Standing.SCHEME,
    "MERLIN": Agreement.Standing.SCHEME,
    "PETREL": Agreement.Standing.AGREEMENT,
}
_ALSO_MAKES = {"GANNET": 8}  # in so many instruments
_RETAIL = ("WREN", "LINNET")
_GIVES_ACCESS = ("GANNET", "OSPREY")
_DESKS = {
    Contact.Kind.BUSINESS: "Head of Equities",
    Contact.Kind.COMPLIANCE: "Chief Compliance Officer",
    Contact.Kind.TECHNICAL: "Trading Systems Desk",
}


def give_profile(actor: Actor, firm: Firm, short_name: str, number: int) -> None:
    in_london = firm.market == Market.TRQX
    number += 100 if in_london else 200
    stem = f"TEAL00SIMULATED{number}"
    legal = {"lei": stem + mod_97_10.calc_check_digits(stem), "authorisation": f"Investment firm SIM-{number}"}
    changes.change_legal_details(actor, firm.id, legal | {"regulator": "Simulated Conduct Authority"})
    city, country = ("London", "United Kingdom") if in_london else ("Amsterdam", "Netherlands")
    changes.change_address(actor, firm.id, {"street": f"{number} Example Street", "city": city, "country": country})
    phone = f"+44 20 7946 0{number}"
    for kind, name in _DESKS.items():
        email = f"{kind}@{firm.id.lower()}.example.com"
        changes.change_contact(actor, firm.id, kind, {"name": name, "email": email, "phone": phone})
    changes.authorise(actor, firm.id, "Head of Trading", "Equities desk", phone)
    changes.authorise(actor, firm.id, "Duty Risk Manager", "Market risk", f"+44 20 7946 0{number + 500}")
    changes.declare(actor, firm.id, Declaration.Topic.ALGORITHMIC_TRADING, short_name not in _RETAIL)
    changes.declare(actor, firm.id, Declaration.Topic.DIRECT_ELECTRONIC_ACCESS, short_name in _GIVES_ACCESS)
    if short_name in _MAKERS or short_name in _ALSO_MAKES:
        listed = Instrument.objects.filter(market=firm.market, listed=True).order_by("pk")
        market_making.notify_agreement(actor, firm.id, _MAKERS.get(short_name, Agreement.Standing.AGREEMENT).value)
        symbols = list(listed.values_list("symbol", flat=True)[: _ALSO_MAKES.get(short_name)])
        # The day before, so that the demo's first day counts them.
        market_making.register(actor._replace(at=actor.at - 24 * HOUR), firm.id, symbols)
