"""Invented instruments, for a demo that is given no file. Any likeness to a real one is chance."""

from stdnum import isin

from engine.messages.vocabulary import Market
from venue.refdata.row_checks import Row

# Suffix: primary market, currency, country, units of the currency to the euro.
_MARKETS = {
    "l": ("XLON", "GBX", "GB", 83),
    "p": ("XPAR", "EUR", "FR", 1),
    "d": ("XETR", "EUR", "DE", 1),
    "a": ("XAMS", "EUR", "NL", 1),
    "m": ("MTAA", "EUR", "IT", 1),
    "z": ("XSWX", "CHF", "CH", 1),
    "s": ("XSTO", "SEK", "SE", 11),
    "o": ("XOSL", "NOK", "NO", 12),
    "c": ("XCSE", "DKK", "DK", 7),
}

# Symbol, name, reference price, daily turnover in millions of euros.
_COMPANIES = (
    ("HRNl", "HERON ENERGY PLC", "2418.5", 420),
    ("AVOp", "AVOCETTE LUXE SA", "612.4", 390),
    ("KRNd", "KRANICH SOFTWARE SE", "174.62", 340),
    ("STEz", "STEINADLER PHARMA AG", "268.35", 310),
    ("LEPa", "LEPELAAR CHIPS NV", "705.1", 280),
    ("CRLl", "CURLEW BANKING GROUP PLC", "684.2", 240),
    ("EDFc", "EDDERFUGL MEDICO A/S", "731.8", 190),
    ("EISd", "EISVOGEL MOTOREN AG", "58.94", 170),
    ("HUPp", "HUPPE AERONAUTIQUE SA", "148.26", 150),
    ("AIRm", "AIRONE CREDITO SPA", "3.842", 130),
    ("TRNs", "TRANA VERKSTAD AB", "281.4", 110),
    ("PLVl", "PLOVER MINING PLC", "4872", 105),
    ("LUNo", "LUNDEFUGL OFFSHORE ASA", "296.15", 80),
    ("DOHz", "DOHLE VERSICHERUNG AG", "484.7", 72),
    ("GRUa", "GRUTTO BROUWERIJ NV", "88.46", 61),
    ("WGNl", "WIGEON TELECOM PLC", "71.38", 55),
    ("SARp", "SARCELLE EAUX SA", "29.87", 46),
    ("KIEd", "KIEBITZ CHEMIE AG", "44.215", 41),
    ("UPUm", "UPUPA RETI SPA", "7.356", 33),
    ("SVLs", "SVALA SKOG AB", "142.65", 27),
    ("DNLl", "DUNLIN GROCERS PLC", "352.6", 22),
    ("VIBc", "VIBE VINDKRAFT A/S", "163.2", 18),
    ("LORp", "LORIOT HOTELS SA", "38.52", 14),
    ("TJEo", "TJELD SJOMAT ASA", "187.3", 11),
    ("ZAUd", "ZAUNKOENIG OPTIK AG", "71.85", 9),
    ("KEMa", "KEMPHAAN BAGGER NV", "21.34", 7),
    ("ALPz", "ALPENSEGLER UHREN AG", "176.4", 6),
    ("BITl", "BITTERN WATER PLC", "1046", 4),
    ("GAZm", "GAZZA MODA SPA", "12.78", 3),
    ("LOMs", "LOMMEN SPEL AB", "64.3", 2),
    ("PIPl", "PIPIT HOMES PLC", "218.5", 1),
    ("MESp", "MESANGE BIOTECH SA", "4.66", 1),
    ("ROHd", "ROHRDOMMEL SOLAR AG", "9.14", 0.6),
    ("SNIo", "SNIPE REDERI ASA", "41.7", 0.3),
    ("TWTl", "TWITE EXPLORATION PLC", "14.25", 0.2),
    ("SANDp", "SANDBOX TEST SECURITY", "100", 0.01),
)

# From this daily turnover in millions of euros: the tick table, and LIS in euros (TSD 5.9.1).
_BANDS = (
    (100, "9000_", 650_000),
    (50, "2000_9000", 500_000),
    (25, "2000_9000", 400_000),
    (5, "600_2000", 300_000),
    (1, "80_600", 200_000),
    (0.1, "10_80", 60_000),
    (0, "T_0.01", 500_000),
)

_OUTSIDE_THE_EEA = ("GB", "CH")
_SANDBOX = "SANDp"  # on one market only, so that its symbol is enough to name it
_LIT_ONLY = "TWTl"
_NO_WAIVER = "BITl"


def invented_instruments(market: Market = Market.TRQX) -> list[Row]:
    """TRQX lists them all, and TQEX those of the EEA."""
    rows = []
    for number, (symbol, name, price, millions) in enumerate(_COMPANIES, start=1):
        primary, currency, country, per_euro = _MARKETS[symbol[-1]]
        tick_table, lis = next((table, lis) for least, table, lis in _BANDS if millions >= least)
        if market is Market.TQEX and (country in _OUTSIDE_THE_EEA or symbol == _SANDBOX):
            continue
        stem = f"{country}00TEAL{number:03}"
        rows.append(
            {
                "symbol": symbol,
                "name": name,
                "isin": stem + isin.calc_check_digit(stem),
                "currency": currency,
                "primary": primary,
                "segment": country,
                "tick_table": tick_table,
                "reference_price": price,
                "lis": str(lis * per_euro),
                "daily_turnover_eur": str(int(millions * 1_000_000)),
                "visibility": "I" if symbol == _LIT_ONLY else "B",
                "rpw_allowed": "N" if symbol == _NO_WAIVER else "Y",
            }
        )
    return rows
