"""Prices have 8 implied decimals. `batch` is the journal batch that last changed a row.

Words are the values of `engine.messages.vocabulary`, and empty where the engine has None.

An index named `sieve` is in a list's order and holds the columns that it is filtered by. Whatever the filters,
finding a page then reads at most one such index, and never the far wider table.
"""

from django.db import models

from engine.messages.vocabulary import Book, Side

_TRADE_SIEVE = ("price", "quantity", "book", "market", "buy_firm", "sell_firm", "buy_user", "sell_user", "cancelled_at")


class Cursor(models.Model):
    """One row: the last batch projected. It moves in the same transaction as the rows."""

    batch = models.BigIntegerField()
    forgotten_until = models.BigIntegerField(default=0)  # in microseconds: the demo has thinned what is older


class Trades(models.QuerySet["Trade"]):
    def on_venue(self) -> "Trades":
        """Without those at TQ-LENS's providers. It asks of the book, since the sieves hold that."""
        return self.exclude(book=Book.LENS)


class Trade(models.Model):
    """At a provider, one side has no firm or user. Its order ID is the child's, and its client order ID the provider's
    own ID for the fill. Neither those nor `provider` may reach a member.
    """

    id = models.BigIntegerField(primary_key=True)
    batch = models.BigIntegerField()
    at = models.DateTimeField(db_index=True)
    market = models.CharField(max_length=4)
    symbol = models.CharField(max_length=128)
    book = models.CharField(max_length=10)
    mic = models.CharField(max_length=4)
    currency = models.CharField(max_length=3)
    price = models.BigIntegerField()
    quantity = models.IntegerField()
    buy_order_id = models.BigIntegerField(db_index=True)
    buy_firm = models.CharField(max_length=128)
    buy_user = models.CharField(max_length=128)
    buy_client_order_id = models.CharField(max_length=128)
    buy_liquidity = models.CharField(max_length=1)
    buy_billing = models.CharField(max_length=20)
    buy_counterparty = models.CharField(max_length=128)
    buy_ccp = models.CharField(max_length=4)
    buy_clearing_member = models.CharField(max_length=128)
    buy_clearing_account = models.CharField(max_length=128)
    buy_trader_group = models.CharField(max_length=128)
    sell_order_id = models.BigIntegerField(db_index=True)
    sell_firm = models.CharField(max_length=128)
    sell_user = models.CharField(max_length=128)
    sell_client_order_id = models.CharField(max_length=128)
    sell_liquidity = models.CharField(max_length=1)
    sell_billing = models.CharField(max_length=20)
    sell_counterparty = models.CharField(max_length=128)
    sell_ccp = models.CharField(max_length=4)
    sell_clearing_member = models.CharField(max_length=128)
    sell_clearing_account = models.CharField(max_length=128)
    sell_trader_group = models.CharField(max_length=128)
    hidden = models.BooleanField()
    internalised = models.BooleanField()
    waiver = models.CharField(max_length=4)
    basis = models.CharField(max_length=15)
    primary = models.CharField(max_length=128, default="")  # the primary market's MIC
    primary_bid = models.BigIntegerField(null=True)  # at that moment, if it had a firm quote
    primary_offer = models.BigIntegerField(null=True)
    cancelled_at = models.DateTimeField(null=True)
    cancelled_by = models.CharField(max_length=128)
    cancel_reason = models.CharField(max_length=500)

    provider = models.CharField(max_length=128, db_default="")  # set exactly when the book is TQ-LENS
    # For a side that is a TQ-LENS parent, wherever it traded. The fee is in the traded currency.
    buy_method = models.CharField(max_length=5, db_default="")
    buy_fee = models.BigIntegerField(null=True)
    buy_self_crossed = models.BooleanField(db_default=False)
    sell_method = models.CharField(max_length=5, db_default="")
    sell_fee = models.BigIntegerField(null=True)
    sell_self_crossed = models.BooleanField(db_default=False)

    objects = Trades.as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["id", *_TRADE_SIEVE], name="trade_sieve"),
            models.Index(fields=["symbol", "id", *_TRADE_SIEVE], name="trade_sieve_by_symbol"),
            models.Index(fields=["id"], condition=models.Q(cancelled_at__isnull=False), name="trade_cancelled"),
            models.Index(fields=["provider", "id"], condition=models.Q(provider__gt=""), name="trade_by_provider"),
        ]

    @property
    def value(self) -> int:
        return self.price * self.quantity


class Order(models.Model):
    """An order as it now stands. A rejected one holds whatever was sent."""

    id = models.BigIntegerField(primary_key=True)
    batch = models.BigIntegerField()
    entered_at = models.DateTimeField(db_index=True)
    updated_at = models.DateTimeField()
    lifetime = models.SmallIntegerField(null=True)  # its class in `lifetimes.py`, or None while it is live
    traits = models.IntegerField(default=0)  # see `traits.py`
    market = models.CharField(max_length=4)
    symbol = models.CharField(max_length=128)
    book = models.CharField(max_length=10)
    firm = models.CharField(max_length=128)
    user = models.CharField(max_length=128)
    client_order_id = models.CharField(max_length=128, db_index=True)
    side = models.CharField(max_length=4)
    time_in_force = models.CharField(max_length=3)
    price = models.BigIntegerField(null=True)
    quantity = models.BigIntegerField()
    display = models.BigIntegerField(null=True)
    filled = models.IntegerField()
    leaves = models.IntegerField()
    status = models.CharField(max_length=15)
    note = models.TextField()  # why it was rejected or expired
    expire_at = models.BigIntegerField(null=True)  # in microseconds, since a rejected order's may be no date at all
    min_quantity = models.BigIntegerField()

    kind = models.CharField(max_length=5)
    peg = models.CharField(max_length=5)
    exec_instruction = models.CharField(max_length=25)
    owner = models.CharField(max_length=10)
    link = models.BigIntegerField(null=True)  # the indication that it firms up
    cross_id = models.CharField(max_length=128)
    counterparty = models.CharField(max_length=128)

    capacity = models.CharField(max_length=4)
    account_type = models.CharField(max_length=6)
    account = models.CharField(max_length=128)
    client_code = models.BigIntegerField()
    client_kind = models.CharField(max_length=10)
    decision_maker_code = models.BigIntegerField()
    decision_maker_kind = models.CharField(max_length=10)
    executor_code = models.BigIntegerField()
    executor_kind = models.CharField(max_length=10)
    direct_access = models.BooleanField()
    algorithmic = models.BooleanField()
    liquidity_provision = models.BooleanField()

    fix44 = models.BooleanField(db_default=False)  # it came by that gateway, as an order must to have any of the rest
    peg_scope = models.CharField(max_length=6, db_default="")  # set for a lit peg, whose `price` is where it stands
    peg_offset = models.BigIntegerField(null=True)  # in ticks, with 8 implied decimals
    peg_cap = models.BigIntegerField(null=True)
    peg_once = models.BooleanField(db_default=False)
    hold = models.CharField(max_length=10, db_default="")
    hold_until = models.BigIntegerField(null=True)  # in microseconds
    held = models.BooleanField(db_default=False)  # still, or if it has ended to the last
    quote_id = models.CharField(max_length=128, db_default="")
    quote_entry_id = models.CharField(max_length=128, db_default="")
    strategy = models.CharField(max_length=15, db_default="")  # set for a TQ-LENS parent
    strategy_name = models.CharField(max_length=128, db_default="")
    method = models.CharField(max_length=5, db_default="")
    leaves_dark_at = models.BigIntegerField(null=True)  # in microseconds
    provider_group = models.BigIntegerField(null=True)
    most_per_provider = models.BigIntegerField(null=True)
    exclude_self = models.BooleanField(db_default=False)

    class Meta:
        indexes = [
            models.Index(fields=["id", "traits"], name="order_sieve"),
            models.Index(fields=["symbol", "id", "traits", "firm", "user"], name="order_sieve_by_symbol"),
            models.Index(fields=["firm", "id", "traits", "user", "symbol"], name="order_sieve_by_firm"),
            models.Index(fields=["user", "id", "traits", "firm", "symbol"], name="order_sieve_by_user"),
            models.Index(fields=["symbol", "lifetime", "entered_at"], name="order_by_lifetime"),
        ]


class OrderEvent(models.Model):
    """A report on an order, with the order as it stood afterwards, or a refusal to amend or cancel it.

    Its key is always given. It is an auto field because SQLite then keeps the table by it, with no second index.
    """

    class Kind(models.TextChoices):
        ACCEPTED = "accepted"
        REJECTED = "rejected"
        AMENDED = "amended"
        RESTATED = "restated"
        CANCELLED = "cancelled"
        CANCEL_DEFERRED = "cancel_deferred"
        AMEND_DEFERRED = "amend_deferred"
        SUBMISSION_REQUEST = "submission_request"
        EXPIRED = "expired"
        FILLED = "filled"
        FILL_CANCELLED = "fill_cancelled"
        AMEND_REFUSED = "amend_refused"
        CANCEL_REFUSED = "cancel_refused"

    KILL_SWITCH = "kill_switch"

    id = models.BigAutoField(primary_key=True)  # its place in the journal: see `places.py`
    batch = models.BigIntegerField()
    earlier = models.IntegerField()  # how many events its command had given before it
    order = models.ForeignKey(Order, models.DO_NOTHING, related_name="events", db_constraint=False)
    at = models.BigIntegerField()  # in microseconds
    kind = models.CharField(max_length=18, choices=Kind)
    client_order_id = models.CharField(max_length=128)  # of the request, where one caused it
    alias = models.CharField(max_length=128, null=True)  # a client order ID besides its latest that finds the order
    cause = models.CharField(max_length=20)  # of an expiry or a restatement, or `KILL_SWITCH`
    note = models.TextField()  # the reason for a rejection, a refusal or a failed release, or the operator's
    operator = models.CharField(max_length=128)
    person = models.CharField(max_length=128, db_default="")  # the member's, who sent the request from the portal
    request_id = models.CharField(max_length=128)

    # A refusal changes nothing, and has none of these.
    exec_id = models.BigIntegerField(null=True)
    status = models.CharField(max_length=15)
    price = models.BigIntegerField(null=True)
    quantity = models.BigIntegerField(null=True)
    display = models.BigIntegerField(null=True)
    min_quantity = models.BigIntegerField(null=True)
    expire_at = models.BigIntegerField(null=True)
    exec_instruction = models.CharField(max_length=25)
    account = models.CharField(max_length=128)
    passive = models.BigIntegerField(null=True)
    filled = models.IntegerField(null=True)
    leaves = models.IntegerField(null=True)
    shown = models.IntegerField(null=True)
    held = models.BooleanField(db_default=False)
    peg_offset = models.BigIntegerField(null=True)
    peg_cap = models.BigIntegerField(null=True)

    trade_id = models.BigIntegerField(null=True)
    trade_price = models.BigIntegerField(null=True)  # also the price that a submission request names
    trade_quantity = models.IntegerField(null=True)
    liquidity = models.CharField(max_length=1)

    class Meta:
        indexes = [models.Index(fields=["alias"], condition=models.Q(alias__isnull=False), name="order_event_by_alias")]


class ChildOrder(models.Model):
    """What TQ-LENS sent to a provider for a parent order, as it now stands. It is for staff only."""

    id = models.BigIntegerField(primary_key=True)  # from the same series as order IDs
    batch = models.BigIntegerField()
    parent_id = models.BigIntegerField(db_index=True)
    provider = models.CharField(max_length=128)
    firm = models.CharField(max_length=128)
    user = models.CharField(max_length=128)
    market = models.CharField(max_length=4)
    symbol = models.CharField(max_length=128)
    side = models.CharField(max_length=4)
    method = models.CharField(max_length=5)
    quantity = models.BigIntegerField()
    minimum = models.BigIntegerField()
    price = models.BigIntegerField()  # its limit
    filled = models.BigIntegerField()  # a fill still counts here after its trade is cancelled
    status = models.CharField(max_length=10)
    note = models.TextField()  # why it is in doubt, or how it ended
    sent_at = models.DateTimeField()
    updated_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True, db_index=True)
    settled_by = models.CharField(max_length=128)  # the operator, if one did
    settle_reason = models.CharField(max_length=500)

    class Meta:
        indexes = [models.Index(fields=["provider", "id"], name="child_by_provider")]

    def fills(self) -> Trades:
        providers_side = "sell_order_id" if self.side == Side.BUY else "buy_order_id"
        return Trade.objects.filter(**{providers_side: self.id}).order_by("id")


class ProviderFault(models.Model):
    """Something from a provider that could not be booked."""

    id = models.BigAutoField(primary_key=True)  # its place in the journal
    batch = models.BigIntegerField()
    at = models.DateTimeField(db_index=True)
    provider = models.CharField(max_length=128, db_index=True)
    child_id = models.BigIntegerField(null=True, db_index=True)  # as the provider gave it: there may be none such
    execution = models.CharField(max_length=128)
    reason = models.TextField()
    quantity = models.BigIntegerField()  # 0 unless it is a fill
    price = models.BigIntegerField()


class NylonAuction(models.Model):
    """An instrument's result as it was declared. A trade that is cancelled later still counts here."""

    id = models.BigAutoField(primary_key=True)  # its place in the journal
    batch = models.BigIntegerField()
    at = models.DateTimeField(db_index=True)
    market = models.CharField(max_length=4)
    symbol = models.CharField(max_length=128)
    price = models.BigIntegerField(null=True)  # None if nothing traded
    volume = models.BigIntegerField()
    trades = models.IntegerField()

    class Meta:
        indexes = [models.Index(fields=["symbol", "market", "at"], name="nylon_auction_by_symbol")]


class PriceEvent(models.Model):
    """Every change of a primary quote, and of the lit or the auction book's collar."""

    QUOTE = "quote"

    id = models.BigAutoField(primary_key=True)  # its place in the journal
    batch = models.BigIntegerField()
    at = models.BigIntegerField()  # in microseconds
    market = models.CharField(max_length=4)
    symbol = models.CharField(max_length=128)
    kind = models.CharField(max_length=7)  # `QUOTE`, or the book
    low = models.BigIntegerField(null=True)  # the bid or the floor
    high = models.BigIntegerField(null=True)
    phase = models.CharField(max_length=15)
    closing_price = models.BigIntegerField(null=True)
    static = models.BigIntegerField(null=True)
    dynamic = models.BigIntegerField(null=True)

    class Meta:
        indexes = [models.Index(fields=["symbol", "market", "kind", "at"], name="price_event_in_force")]


class ScoreEvent(models.Model):
    """How an order submission request was answered. It stays on record after a reinstatement."""

    indication_id = models.BigIntegerField(primary_key=True)
    batch = models.BigIntegerField()
    entry = models.IntegerField()  # with `batch`, what places it before or after a reinstatement
    at = models.DateTimeField(db_index=True)
    firm = models.CharField(max_length=128)
    user = models.CharField(max_length=128)
    market = models.CharField(max_length=4)
    symbol = models.CharField(max_length=128)
    kind = models.CharField(max_length=5)
    indicated = models.BigIntegerField()
    requested_at = models.DateTimeField()
    outcome = models.CharField(max_length=20)
    firm_up_id = models.BigIntegerField(null=True)
    firmed_up = models.BigIntegerField()
    firmed_up_at = models.DateTimeField(null=True)
    score = models.IntegerField(null=True)  # None if it was cut short
    composite = models.IntegerField(null=True)  # afterwards, for a BI

    class Meta:
        indexes = [
            models.Index(fields=["user", "at"], name="score_by_user"),
            models.Index(fields=["kind", "at"], name="score_by_kind"),
        ]


class StandingChange(models.Model):
    """What was done about a user in Block Discovery. A voided score's own row stays as it was."""

    class Kind(models.TextChoices):
        FELL_SHORT = "fell_short"  # excluded by its threshold
        EXCLUDED = "excluded"
        REINSTATED = "reinstated"
        CLEARED = "cleared"  # its exclusion ended when a score was voided
        CBI_EXCLUDED = "cbi_excluded"
        CBI_READMITTED = "cbi_readmitted"
        VOIDED = "voided"
        OVERRIDDEN = "overridden"
        OVERRIDE_ENDED = "override_ended"
        ASSESSED = "assessed"

    pk = models.CompositePrimaryKey("batch", "entry", "event")
    batch = models.BigIntegerField()
    entry = models.IntegerField()
    event = models.IntegerField()
    at = models.BigIntegerField()
    firm = models.CharField(max_length=128)
    user = models.CharField(max_length=128, db_index=True)
    kind = models.CharField(max_length=20, choices=Kind, db_index=True)
    who = models.CharField(max_length=150)  # empty if a rule did it
    why = models.CharField(max_length=500)
    indication_id = models.BigIntegerField(null=True)
    before = models.IntegerField(null=True)  # the tier, or for a voided BI the composite
    after = models.IntegerField(null=True)
    until = models.BigIntegerField(null=True)  # the end of an override, or of the week assessed


class ClosingPrice(models.Model):
    pk = models.CompositePrimaryKey("market", "symbol", "day")
    market = models.CharField(max_length=4)
    symbol = models.CharField(max_length=128)
    day = models.DateField()
    batch = models.BigIntegerField()
    price = models.BigIntegerField()
    source = models.CharField(max_length=10)

    class Meta:
        indexes = [models.Index(fields=["day", "batch"], name="closing_price_by_day")]


class PriceBand(models.Model):
    """A primary quote or a collar, as it stood at the end of a ten-second slot in which it changed."""

    class Kind(models.TextChoices):
        QUOTE = "quote"
        COLLAR = "collar"

    pk = models.CompositePrimaryKey("market", "symbol", "kind", "slot")
    market = models.CharField(max_length=4)
    symbol = models.CharField(max_length=128)
    kind = models.CharField(max_length=6, choices=Kind)
    slot = models.BigIntegerField()  # its start, in seconds since the Unix epoch
    batch = models.BigIntegerField()
    at = models.BigIntegerField()  # of the change, in microseconds
    low = models.BigIntegerField(null=True)
    high = models.BigIntegerField(null=True)


class AuditEntry(models.Model):
    """Holds names, not keys, so that it outlives accounts and instruments.

    Operators' commands and the engine's own decisions about members are projected from the journal.
    Everything else is written here directly, and has no `batch`, `entry` or `event`.
    """

    at = models.DateTimeField(db_index=True)
    who = models.CharField(max_length=150)
    action = models.CharField(max_length=40)
    subject = models.CharField(max_length=200)
    market = models.CharField(max_length=4)  # with `symbol`, set if the subject is one market's instrument
    symbol = models.CharField(max_length=128)
    firm = models.CharField(
        max_length=128, default="", db_default=""
    )  # set if it belongs in the history that the firm may read
    why = models.CharField(max_length=500)
    refusal = models.TextField()  # empty if it was carried out
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)
    request_id = models.CharField(max_length=128, db_index=True)
    batch = models.BigIntegerField(null=True)
    entry = models.IntegerField(null=True)
    event = models.IntegerField(null=True)  # 0 for the command itself, else which of its events

    class Meta:
        constraints = [models.UniqueConstraint(fields=["batch", "entry", "event"], name="audit_entry_once")]
        indexes = [
            models.Index(fields=["who", "at"], name="audit_by_who"),
            models.Index(fields=["action", "at"], name="audit_by_action"),
            models.Index(fields=["firm", "id"], condition=models.Q(firm__gt=""), name="audit_by_firm"),
        ]
