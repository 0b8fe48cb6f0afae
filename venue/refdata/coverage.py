"""Where an instrument may trade and who clears it, as far as its row tells (TSD 5.1, 5.10 to 5.17)."""

from collections.abc import Mapping
from typing import Any

from engine.messages.vocabulary import Ccp, Market

# MiFIR identifiers.
EQUITY = ("SHRS", "DPRS", "ETFS", "CRFT", "OTHR")
NON_EQUITY = ("ETCS", "ETNS", "BOND", "SFPS", "SDRV", "DERV", "EMAL")
_NEVER_A_NOTE = ("SHRS", "DPRS", "ETFS")

_UK = ("XLON", "AIMX")
_US = ("XNYS", "XNAS", "XNGS", "XNMS", "XNCM", "XASE", "ARCX")
_SWISS = ("XSWX", "XVTX")
_POLISH = ("XWAR",)
_LIT_ONLY = (*_US, *_POLISH, "XLUX")


def lit_only(row: Mapping[str, Any]) -> bool:
    """The file has the last word, and the country counts only where it is silent."""
    return bool(row["visibility"] == "I" if row.get("visibility") else row["primary"] in _LIT_ONLY)


def is_equity(row: Mapping[str, Any]) -> bool:
    return row.get("mifir_identifier") not in NON_EQUITY


def ccps(row: Mapping[str, Any], market: Market) -> tuple[Ccp, ...]:
    primary = row["primary"]
    if primary in _US:
        return (Ccp.LCH,)
    if primary in _POLISH:
        return (Ccp.CBOE, Ccp.LCH)
    if primary in _SWISS and market is Market.TQEX:  # no column marks a crypto ETN, but these can be nothing else
        return (Ccp.LCH, Ccp.XCLR)
    return tuple(Ccp)


def why_not_listed(row: Mapping[str, Any], market: Market) -> str | None:
    primary, kind = row["primary"], row["mifir_identifier"]
    if market is not Market.TQEX:
        return None
    if primary in _UK or primary in _US:
        return f"{primary} is a {'UK' if primary in _UK else 'US'} market, and TQEX lists none of its instruments"
    if primary in _SWISS and kind in _NEVER_A_NOTE:
        return f"{primary} is a Swiss market, and TQEX lists only its crypto ETNs, not {kind}"
    return None
