"""A message in one line, from the fields that someone reading down the log looks for."""

from collections.abc import Sequence

from venue.gateways.gateway import Field

# Native's names and FIX's are compared in lower case, without spaces.
_TELLING = (
    ("exectype", "quoteackstatus"),
    ("clientorderid", "clordid", "quoteid", "traderequestid", "testreqid"),
    ("side",),
    ("executedquantity", "lastqty", "orderquantity", "orderqty", "leavesquantity"),
    ("symbol", "securityid"),
    ("executedprice", "lastpx", "peggedprice", "limitprice", "price"),
    ("headline", "text", "rejectreason", "reason", "rejectcode", "responsetype", "sessionstatus"),
)
_LONGEST = 120


def gist(fields: Sequence[Field]) -> str:
    said = {
        field.name.lower().replace(" ", ""): field.meaning or field.value
        for field in reversed(fields)
        if field.meaning or field.value not in ("", "0")
    }
    event, name, side, quantity, symbol, price, why = (
        next((said[name][:_LONGEST] for name in names if name in said), "") for names in _TELLING
    )
    deal = " ".join(filter(None, [side, quantity, symbol, price and f"at {price}"]))
    return " · ".join(filter(None, [event, name, deal, why]))
