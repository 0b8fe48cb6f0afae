"""The part that an order plays in a trade: its liquidity indicator, visibility and billing (TSD 11.4, 15)."""

from typing import Final

from engine.messages.vocabulary import Billing, Liquidity, Visibility


class Role:
    def __init__(self, liquidity: Liquidity, visibility: Visibility, billing: Billing) -> None:
        self.liquidity = liquidity
        self.visibility = visibility
        self.billing = billing


LIT_TAKER: Final = Role(Liquidity.REMOVED, Visibility.UNSPECIFIED, Billing.AGGRESSIVE)
SHOWN_MAKER: Final = Role(Liquidity.ADDED, Visibility.VISIBLE, Billing.PASSIVE)
HIDDEN_MAKER: Final = Role(Liquidity.ADDED, Visibility.HIDDEN, Billing.NON_DISPLAYED)
DARK_TAKER: Final = Role(Liquidity.REMOVED, Visibility.UNSPECIFIED, Billing.NON_DISPLAYED)
IN_UNCROSS: Final = Role(Liquidity.UNCROSS, Visibility.HIDDEN, Billing.NON_DISPLAYED)
FIRM_UP: Final = Role(Liquidity.BLOCK_DISCOVERY, Visibility.HIDDEN, Billing.NON_DISPLAYED)
PREARRANGED: Final = Role(Liquidity.PREARRANGED, Visibility.UNSPECIFIED, Billing.BTF)
IN_NYLON: Final = Role(Liquidity.UNCROSS, Visibility.HIDDEN, Billing.NYLON)


def in_auction(billing: Billing) -> Role:
    return Role(Liquidity.UNCROSS, Visibility.UNSPECIFIED, billing)
