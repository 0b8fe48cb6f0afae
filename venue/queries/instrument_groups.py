"""The instrument groups that permissions and clearing are given by."""

from engine.messages.vocabulary import Ccp, Market
from engine.state import State

# By group, the CCPs that clear each kind of instrument in it. Instruments in no group come under "".
Groups = dict[str, set[tuple[Ccp, ...]]]


def instrument_groups(state: State, market: Market) -> Groups:
    found: Groups = {}
    for listing in state.markets[market].values():
        if listing.listed:
            found.setdefault(listing.instrument.segment, set()).add(listing.instrument.ccps)
    return dict(sorted(found.items()))
