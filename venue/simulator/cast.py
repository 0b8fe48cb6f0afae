"""The simulated member firms. Their names are invented."""

from engine.messages.vocabulary import Market, SelfExecution
from venue.members.changes import admit_firm
from venue.members.models import Firm, TradingUser
from venue.records.audit import Actor

_MAKERS = {"SWIFT": "Swift Liquidity", "MERLIN": "Merlin Markets", "PETREL": "Petrel Trading"}
_TAKERS = {"GANNET": "Gannet Securities", "OSPREY": "Osprey Brokers", "SHRIKE": "Shrike Capital"}
_INSTITUTIONS = {"EIDER": "Eider Asset Management", "PUFFIN": "Puffin Pensions"}


def _firm_id(short_name: str, market: Market) -> str:
    # A firm belongs to one market, so each has a European sister.
    return short_name if market is Market.TRQX else f"{short_name}-EU"


class Cast:
    """The trading users of one market, by the part they play."""

    def __init__(self, market: Market) -> None:
        self.makers, self.takers, self.institutions = (
            [f"SIM-{_firm_id(name, market)}" for name in firms] for firms in (_MAKERS, _TAKERS, _INSTITUTIONS)
        )
        self.everyone = {*self.makers, *self.takers, *self.institutions}


def admit_cast(market: Market, at: int) -> None:
    held = set(Firm.objects.values_list("id", flat=True))
    for short_name, name in (_MAKERS | _TAKERS | _INSTITUTIONS).items():
        firm = Firm(_firm_id(short_name, market), f"{name} (simulated)", market)
        if firm.id not in held:
            user = TradingUser(id=f"SIM-{firm.id}", firm=firm, sep_group="all", sep=SelfExecution.CANCEL_RESTING)
            admit_firm(Actor("demo", "A simulated member", at), firm, [user])
