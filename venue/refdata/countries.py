"""Where each primary market is."""

_MARKETS = {
    "Austria": ("WBAH", "XWBO"),
    "Belgium": ("XBRU",),
    "Czechia": ("XPRA",),
    "Denmark": ("XCSE",),
    "Finland": ("XHEL",),
    "France": ("XPAR", "ALXP"),
    "Germany": ("XETR", "XFRA"),
    "Hungary": ("XBUD",),
    "Ireland": ("XDUB", "XMSM"),
    "Italy": ("MTAA", "XMIL", "ETFP"),
    "Luxembourg": ("XLUX",),
    "Netherlands": ("XAMS",),
    "Norway": ("XOSL",),
    "Poland": ("XWAR",),
    "Portugal": ("XLIS",),
    "Spain": ("XMAD",),
    "Sweden": ("XSTO",),
    "Switzerland": ("XSWX", "XVTX"),
    "United Kingdom": ("XLON", "AIMX"),
    "United States": ("XNYS", "XNAS", "XNGS", "XNMS", "XNCM", "XASE", "ARCX"),
}
_COUNTRIES = {mic: country for country, mics in _MARKETS.items() for mic in mics}


def country_of(primary: str) -> str:
    """A market that is not listed here goes by its MIC."""
    return _COUNTRIES.get(primary) or primary or "Unknown"
