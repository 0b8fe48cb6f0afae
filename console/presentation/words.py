"""The engine's vocabulary as a screen names it. Keys also match the plain strings in the records."""

from engine.messages.vocabulary import Billing, Book, ExecInstruction, Liquidity, Owner, PriceBasis, Waiver

BOOKS: dict[str, str] = {
    Book.LIT: "Lit",
    Book.DARK: "Dark",
    Book.AUCTION: "Auction",
    Book.BTF: "BTF",
    Book.NYLON: "NYLON",
    Book.LENS: "TQ-LENS",
}
BOOKS_IN_FULL: dict[str, str] = {
    Book.LIT: "lit book",
    Book.DARK: "dark book",
    Book.AUCTION: "auction book",
    Book.BTF: "Block Trade Facility",
    Book.NYLON: "NYLON book",
    Book.LENS: "TQ-LENS service",
}
LIQUIDITY: dict[str, str] = {
    Liquidity.ADDED: "Added liquidity",
    Liquidity.REMOVED: "Removed liquidity",
    Liquidity.UNCROSS: "Traded in an uncross",
    Liquidity.BLOCK_DISCOVERY: "Block Discovery firm-up",
    Liquidity.PREARRANGED: "Pre-arranged",
}
BILLING: dict[str, str] = {
    Billing.PASSIVE: "Passive",
    Billing.AGGRESSIVE: "Aggressive",
    Billing.NON_DISPLAYED: "Non-displayed",
    Billing.AUCTION_PASSIVE: "Auction, passive",
    Billing.AUCTION_AGGRESSIVE: "Auction, aggressive",
    Billing.SELF_MATCHED: "Self-matched",
    Billing.BTF: "Block Trade Facility",
    Billing.NYLON: "NYLON",
    Billing.LENS_FLOW: "TQ-LENS, flow",
    Billing.LENS_BLOCK: "TQ-LENS, block",
}
WAIVERS: dict[str, str] = {Waiver.REFERENCE_PRICE: "Reference price", Waiver.NEGOTIATED: "Negotiated trade"}
BASES: dict[str, str] = {PriceBasis.MIDPOINT: "Primary midpoint", PriceBasis.CLOSING_PRICE: "Primary closing price"}
INSTRUCTIONS: dict[str, str] = {
    ExecInstruction.CONTINUOUS_AND_UNCROSS: "Continuous and uncross",
    ExecInstruction.CONTINUOUS_ONLY: "Continuous only",
    ExecInstruction.UNCROSS_ONLY: "Uncross only",
    ExecInstruction.UNCROSS_THEN_CONTINUOUS: "Uncross, then continuous",
}
OWNERS: dict[str, str] = {Owner.RETAIL: "Retail", Owner.RETAIL_LP: "Retail liquidity"}


def how_matched(book: str, buyer: str, seller: str) -> tuple[str, str]:
    """From the two liquidity indicators: a word, and the aggressor's side if there was one."""
    if book == Book.LENS:
        return "Routed", ""
    if Liquidity.REMOVED in (buyer, seller):
        return ("Buy", "buy") if buyer == Liquidity.REMOVED else ("Sell", "sell")
    if Liquidity.BLOCK_DISCOVERY in (buyer, seller):
        return "Block", ""
    return "Arranged" if book == Book.BTF else "Uncross", ""


def waiver(book: str, flag: str | None) -> tuple[str, str]:
    """Its code and its name. A dark or NYLON trade without a flag was large in scale on both sides."""
    if flag:
        return flag, WAIVERS[flag]
    return ("LIS", "Large in scale, which has no flag") if book in (Book.DARK, Book.NYLON) else ("", "")
