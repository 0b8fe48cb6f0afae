"""A connection is a CompID on one gateway. On a trading gateway it is also a trading user."""

from datetime import datetime, timedelta
from enum import StrEnum
from ipaddress import IPv4Network

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator
from django.db import models

from engine.messages.vocabulary import Access
from venue.gateways.permit import (
    COPYING,
    FOR_MEMBERS,
    OF_ITS_OWN_FIRM,
    TRADING,
    Coverage,
    Fix44Choices,
    Kind,
    Permit,
    Role,
)
from venue.members.models import Firm, TraderGroup, TradingUser
from venue.members.validators import validate_identifier, validate_names

USUAL_RATE = 1_000
HIGHEST_RATE = 100_000
MOST_ADDRESSES = 20
WIDEST_PROOF = 256  # addresses in a network that stands in for a password
MOST_NAMES = 5_000
LONGEST_FOR_MARKET_DATA = 8  # its login has no room for more


class Lock(StrEnum):
    OPERATIONS = "operations"
    PASSWORDS = "passwords"  # too many wrong ones. A session in progress goes on


class Connection(models.Model):
    id = models.CharField(primary_key=True, max_length=25, validators=[validate_identifier])
    gateway = models.CharField(max_length=20, choices=[(each.value, each.value) for each in FOR_MEMBERS])
    # Whose it is: a member firm, or else a named organisation.
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="connections", null=True, blank=True)
    organisation = models.CharField(max_length=100, blank=True)
    user = models.OneToOneField(TradingUser, models.CASCADE, related_name="connection", null=True, blank=True)

    max_rate = models.PositiveIntegerField(default=USUAL_RATE, validators=[MaxValueValidator(HIGHEST_RATE)])  # 0: none
    addresses = models.JSONField(default=list, blank=True)  # addresses and networks; none allows any

    # What a drop copy or post trade connection hears of. See `Coverage`.
    role = models.CharField(max_length=20, choices=[(each.value, each.value) for each in Role], default="member")
    firms = models.JSONField(default=list, blank=True)  # for a service bureau or a clearing member
    clearing_member = models.CharField(max_length=11, blank=True, validators=[validate_identifier])
    users = models.JSONField(default=list, blank=True)
    trader_groups = models.JSONField(default=list, blank=True)
    symbols = models.JSONField(default=list, blank=True)
    trades_only = models.BooleanField(default=False)
    monitors = models.BooleanField(default=False)
    real_time = models.BooleanField(default=True)
    queries = models.BooleanField(default=True)

    # On the FIX 4.4 gateway. See `Fix44Choices`.
    may_reset = models.BooleanField(default=False)
    password_required = models.BooleanField(default=True)
    news = models.BooleanField(default=False)
    proprietary_tags = models.BooleanField(default=True)
    lens_method = models.CharField(max_length=5, choices=[("flow", "flow"), ("block", "block")], default="flow")

    # Its standing, which logons change. These times are on the venue's clock.
    lock = models.CharField(max_length=20, choices=[(each.value, each.value) for each in Lock], blank=True)
    wrong_passwords = models.PositiveIntegerField(default=0, editable=False)  # in a row
    last_logon_at = models.DateTimeField(null=True, editable=False)
    active_at = models.DateTimeField(null=True, editable=False)  # its making, its last logon or its last waking

    changed_at = models.DateTimeField(auto_now=True)  # by which the gateways notice a change

    def clean(self) -> None:
        self._clean_owner()
        self._clean_addresses()
        if self.gateway == Kind.MARKET_DATA and len(self.id) > LONGEST_FOR_MARKET_DATA:
            raise ValidationError({"id": f"A market data CompID has at most {LONGEST_FOR_MARKET_DATA} characters."})
        if self.gateway in COPYING:
            self._clean_coverage()

    @property
    def private(self) -> bool:
        """A buy-side client's. Its broker is not to learn when it logs on."""
        return self.user is not None and self.user.access == Access.NOMINATED

    def is_dormant(self, now: datetime, days: int) -> bool:
        return self.gateway in TRADING and self.active_at is not None and now - self.active_at >= timedelta(days)

    def permit(self) -> Permit:
        firm = self.firm_id or ""
        coverage = Coverage(
            role=Role(self.role),
            firms=frozenset([firm] if self.role in OF_ITS_OWN_FIRM else self.firms),
            clearing_member=self.clearing_member,
            users=frozenset(self.users),
            trader_groups=frozenset(self.trader_groups),
            symbols=frozenset(self.symbols),
            trades_only=self.trades_only,
            monitors=self.monitors,
            real_time=self.real_time,
            queries=self.queries,
        )
        shut_out = self.lock == Lock.OPERATIONS
        fix44 = Fix44Choices(
            may_reset=self.may_reset,
            password_required=self.password_required,
            news=self.news,
            proprietary_tags=self.proprietary_tags,
            lens_method="block" if self.lens_method == "block" else "flow",
        )
        addresses = tuple(self.addresses)
        return Permit(self.id, Kind(self.gateway), firm, self.max_rate, addresses, shut_out, coverage, fix44)

    def _clean_owner(self) -> None:
        if self.gateway in TRADING:
            if self.user is None or (self.user.id, self.user.firm_id) != (self.id, self.firm_id):
                raise ValidationError({"user": "A trading gateway's CompID is one of the firm's trading CompIDs."})
            if self.user.retired:
                raise ValidationError(f"{self.id} is retired.")
        elif self.user is not None or any(
            each.objects.filter(pk=self.id).exists() for each in (TradingUser, FormerName)
        ):
            raise ValidationError({"id": "That CompID is taken."})
        if (self.firm_id is None) == (not self.organisation):
            raise ValidationError({"organisation": "Name either a member firm or another organisation."})

    def _clean_addresses(self) -> None:
        validate_names(self, "addresses")
        if len(self.addresses) > MOST_ADDRESSES:
            raise ValidationError({"addresses": f"Give at most {MOST_ADDRESSES} addresses or networks."})
        for each in self.addresses:
            try:
                IPv4Network(each)
            except ValueError:
                problem = f"{each} is not an IPv4 address, such as 192.0.2.7, or network, such as 192.0.2.0/24."
                raise ValidationError({"addresses": problem}) from None
        narrow = self.addresses and all(IPv4Network(each).num_addresses <= WIDEST_PROOF for each in self.addresses)
        if self.gateway == Kind.FIX44 and not self.password_required and not narrow:
            problem = "A CompID that needs no password needs a list of addresses, with no network wider than /24."
            raise ValidationError({"addresses": problem})

    def _clean_coverage(self) -> None:
        validate_names(self, "firms", "users", "trader_groups", "symbols")
        for field in ("firms", "users", "trader_groups", "symbols"):
            if len(getattr(self, field)) > MOST_NAMES:
                raise ValidationError({field: f"Give at most {MOST_NAMES:,} names."})
        own = self.role in OF_ITS_OWN_FIRM
        if own and (self.firm_id is None or self.firms):
            raise ValidationError({"role": "Only a service bureau or a clearing member covers other firms."})
        if self.role == Role.SERVICE_BUREAU and not self.firms:
            raise ValidationError({"firms": "Name the firms that the bureau serves."})
        if (self.role == Role.CLEARING_MEMBER) != bool(self.clearing_member):
            raise ValidationError({"clearing_member": "A clearing member's connection names it, and no other does."})
        if self.monitors and not (own and self.gateway == Kind.DROP_COPY and self.real_time):
            raise ValidationError({"monitors": "Only a firm's own real-time drop copy can watch over its clients."})
        if not (self.real_time or self.queries):
            raise ValidationError({"real_time": "A connection is real-time, query-based or both."})
        covered = Firm.objects.filter(pk__in=[self.firm_id] if own else self.firms)
        _check_among("firms", self.firms, covered)
        within = covered if own or self.firms else Firm.objects.all()
        _check_among("users", self.users, TradingUser.objects.filter(firm__in=within))
        _check_among("trader_groups", self.trader_groups, TraderGroup.objects.filter(node__firm__in=within))


def _check_among(field: str, names: list[str], rows: models.QuerySet[models.Model]) -> None:
    """The same words whether a name is another firm's or nobody's."""
    if missing := sorted(set(names) - set(rows.values_list("pk", flat=True))):
        raise ValidationError({field: f"{missing[0]} is not among those that this connection can cover."})


class FormerName(models.Model):
    """Of a removed connection. Its messages are logged under that name, so it is never given out again."""

    id = models.CharField(primary_key=True, max_length=25)


class Password(models.Model):
    """Apart from its CompID, so that no audit entry or list of settings can hold the hash."""

    connection = models.OneToOneField(Connection, models.CASCADE, primary_key=True, related_name="password")
    digest = models.CharField(max_length=256)
    set_at = models.DateTimeField()  # on the venue's clock
    issued = models.BooleanField()  # by the venue, and not yet replaced by one of the participant's choosing
