"""What each parameter and form field stands for. One that is not here fails the tests until someone decides."""

from tests.engine.desk import DAY
from venue.end_of_day.firm_reports import FIRM_REPORTS

# Those that name something of a firm's, with the kinds in `World.held` that they can name.
NAMING = {
    **dict.fromkeys(("firm", "counterparty", "clearing_member"), ("firm",)),
    **dict.fromkeys(("comp_ids", "resting_comp_id"), ("comp_id",)),
    "comp_id": ("comp_id", "connection"),
    "trader_groups": ("trader_group",),
    **dict.fromkeys(("username", "user"), ("username",)),
    **{name: (name,) for name in ("node", "trader_group", "group", "request", "client_order_id", "cross_id")},
    "name": ("group", "authorised"),
    "token_id": ("token",),
    "upload_id": ("upload",),
    "code": ("short_code",),
    "order_id": ("live", "indication", "asked", "filled"),
    "link": ("indication", "asked"),
    "trade_id": ("trade",),
    "q": ("firm", "comp_id", "client_order_id", "live", "trade"),
}

# Those that name nothing of a firm's, with the values to try. A query or an optional field is left out.
PLAIN = {
    "symbol": ["ACME"],
    "trading_day": [DAY],
    "firm_report": list(FIRM_REPORTS),
    "token": ["of-a-subscription"],
    "dictionary": ["teal-trading.xml"],
    "provider": ["POOL"],  # no firm's, and only staff have a route for one
    "quantity": [6_000],
    "days": [1],
    "email": ["desk@example.com"],
    "phone": ["+44 20 7946 0001"],
    **{name: ["Words"] for name in ("label", "street", "city", "country")},
    **{
        name: []
        for names in (
            "page cursor before limit next waiting since until status book kind side category breach ccp instruction",
            "priority time_in_force min_quantity price display expire_at revision groups symbols max_order_value",
            "max_gross_consideration account sell_account client_code sell_client_code decision_maker_code",
            "executor_code lei regulator authorisation postcode position market",
            "gateway direction message_type heartbeats addresses fix44_type",
        )
        for name in names.split()
    },
}


def kinds_of(parameter):
    """Empty if it names nothing of a firm's. The matching page puts its panel's name before each."""
    name = parameter.rpartition("-")[2]
    assert name in NAMING or name in PLAIN, f"Say in parameters.py what `{parameter}` stands for"
    return NAMING.get(name, ())
