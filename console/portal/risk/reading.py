"""Each CompID's limits beside its use of them, as far as the viewer may know."""

from typing import NamedTuple

from msgspec.structs import replace

from console.portal.risk.meters import Meter, meter
from console.portal.viewer import Viewer
from engine.messages.vocabulary import Access
from venue import client
from venue.members.models import TradingUser
from venue.queries.risk import Use, firm_use

_RISKIEST_FIRST: list[str] = [Access.SPONSORED, Access.NOMINATED, Access.MEMBER]


class Exposure(NamedTuple):
    user: TradingUser
    use: Use

    @property
    def gross(self) -> int:
        return self.use.traded_value + (self.use.open_value or 0)

    @property
    def gross_meter(self) -> Meter | None:
        return meter(self.user.max_gross_consideration, self.use.traded_value, self.use.open_value or 0)


class FirmRisk(NamedTuple):
    killed: bool
    suspended: bool
    exposures: list[Exposure]

    @property
    def traded_value(self) -> int:
        return sum(each.use.traded_value for each in self.exposures)

    @property
    def live_orders(self) -> int:
        """Those that the viewer may know of."""
        return sum(each.use.live_orders or 0 for each in self.exposures)


def firm_risk(viewer: Viewer) -> FirmRisk:
    """A nominated broker learns what its clients have traded, and nothing of what they have open (TSD 6.14)."""
    found = client.current().ask(firm_use, viewer.firm)
    own = set(viewer.own_comp_ids().values_list("id", flat=True))
    exposures = []
    for user in sorted(viewer.comp_ids(), key=lambda each: (each.retired, _RISKIEST_FIRST.index(each.access))):
        use = found.users.get(user.id, Use())
        if user.id not in own:
            use = replace(use, live_orders=None, open_value=None, largest_order=None)
        exposures.append(Exposure(user, use))
    return FirmRisk(found.killed, found.suspended, exposures)
