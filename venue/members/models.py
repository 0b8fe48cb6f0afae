"""A firm has nodes, and a node has clearing arrangements, trader groups and users (TSD 6.3, 6.5).

Each model's `clean` refuses what the engine would, so that a change is never stored here and lost there.
`serial` is that of the outbox row that last changed a row. The change is live once the engine has seen that
serial, and a copy of the row with an older one is out of date.
"""

from enum import StrEnum

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from engine.messages import definitions
from engine.messages.vocabulary import (
    Access,
    Ccp,
    ExecInstruction,
    Market,
    MinimumSize,
    Owner,
    PartyKind,
    SelfExecution,
)
from venue.members.validators import validate_identifier, validate_names
from venue.parameters.current import current_settings


def _choices(words: type[StrEnum]) -> list[tuple[str, str]]:
    return [(word.value, word.value) for word in words]


def every_group() -> list[str]:
    return [definitions.EVERY_GROUP]


def highest_threshold() -> int:
    return current_settings().max_score_threshold


class Firm(models.Model):
    id = models.CharField(primary_key=True, max_length=11, validators=[validate_identifier])
    name = models.CharField(max_length=100)
    market = models.CharField(max_length=4, choices=_choices(Market))
    dark_priority = models.BooleanField(default=False)
    auction_priority = models.BooleanField(default=False)
    group_priority = models.BooleanField(default=False)
    serial = models.BigIntegerField(default=0, editable=False)

    def clean(self) -> None:
        if self.group_priority and not self.auction_priority:
            raise ValidationError({"group_priority": "Member group priority needs member priority in auctions."})

    def definition(self) -> definitions.Firm:
        return definitions.Firm(
            self.id, Market(self.market), self.dark_priority, self.auction_priority, self.group_priority
        )


class Node(models.Model):
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="nodes")
    name = models.CharField(max_length=25, default="main", validators=[validate_identifier])
    groups = models.JSONField(default=list, blank=True)  # the instrument groups that it may trade
    serial = models.BigIntegerField(default=0, editable=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["firm", "name"], name="one_node_name_per_firm")]

    def clean(self) -> None:
        validate_names(self, "groups")

    def definition(self) -> definitions.Node:
        clearing = tuple(arrangement.definition() for arrangement in self.clearing.order_by("id"))
        return definitions.Node(self.firm_id, self.name, tuple(self.groups), clearing)


class Clearing(models.Model):
    """Of a node's arrangements for a group, the first whose CCP clears the instrument is used."""

    node = models.ForeignKey(Node, models.CASCADE, related_name="clearing")
    group = models.CharField(max_length=128, default=definitions.EVERY_GROUP)
    ccp = models.CharField(max_length=4, choices=_choices(Ccp))
    member = models.CharField(max_length=11, validators=[validate_identifier])  # it need not trade here
    account = models.CharField(max_length=25, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["node", "group", "ccp"], name="one_arrangement_per_ccp")]

    def definition(self) -> definitions.Clearing:
        return definitions.Clearing(self.group, Ccp(self.ccp), self.member, self.account)


class TraderGroup(models.Model):
    id = models.CharField(primary_key=True, max_length=11, validators=[validate_identifier])
    node = models.ForeignKey(Node, models.PROTECT, related_name="trader_groups")


class TradingUser(models.Model):
    """What enters orders: a CompID, as opposed to a person who signs in to the console."""

    id = models.CharField(primary_key=True, max_length=25, validators=[validate_identifier])
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="users")
    node = models.ForeignKey(Node, models.PROTECT, related_name="users")
    trader_group = models.ForeignKey(TraderGroup, models.PROTECT, related_name="users", null=True, blank=True)

    retired = models.BooleanField(default=False)  # it may trade nothing, and keeps its name and its history

    # What the venue permits.
    access = models.CharField(max_length=20, choices=_choices(Access), default=Access.MEMBER.value)
    groups = models.JSONField(default=every_group, blank=True)  # narrows its node's
    retail = models.BooleanField(default=False)
    retail_lp = models.BooleanField(default=False)
    block_discovery = models.BooleanField(default=True)
    client_blocks = models.BooleanField(default=False)
    block_trades = models.BooleanField(default=True)
    market_maker = models.BooleanField(default=False)
    score_threshold = models.PositiveSmallIntegerField(default=0, validators=[MaxValueValidator(highest_threshold)])

    # What the member chooses. A group's name means something only within its firm.
    sep_group = models.CharField(max_length=25, blank=True)
    sep = models.CharField(max_length=20, choices=_choices(SelfExecution), default=SelfExecution.CANCEL_INCOMING.value)
    sep_override = models.CharField(max_length=20, choices=_choices(SelfExecution), blank=True)  # `sep` is its group's
    member_group = models.CharField(max_length=25, blank=True)
    internalisation_group = models.CharField(max_length=25, blank=True)
    deferred_cancel = models.BooleanField(default=False)
    cancel_on_disconnect = models.BooleanField(default=False)

    # What its orders get where they say nothing.
    default_exec_instruction = models.CharField(
        max_length=30, choices=_choices(ExecInstruction), default=ExecInstruction.CONTINUOUS_AND_UNCROSS.value
    )
    default_bdn = models.BooleanField(default=False)
    default_minimum_size = models.CharField(max_length=20, choices=_choices(MinimumSize), blank=True)
    default_owner = models.CharField(max_length=20, choices=_choices(Owner), blank=True)
    meets_cbis = models.BooleanField(default=True)
    default_random_peak = models.BooleanField(default=False)

    # Risk limits, in euros with 8 implied decimals.
    max_order_value = models.BigIntegerField(null=True, blank=True, validators=[MinValueValidator(0)])
    max_gross_consideration = models.BigIntegerField(null=True, blank=True, validators=[MinValueValidator(0)])
    restricted = models.JSONField(default=list, blank=True)  # symbols

    serial = models.BigIntegerField(default=0, editable=False)

    def clean(self) -> None:
        validate_names(self, "groups", "restricted")
        # The same words whether it is another firm's or nobody's.
        if not Node.objects.filter(pk=self.node_id, firm=self.firm_id).exists():
            raise ValidationError({"node": f"Choose one of {self.firm_id}'s nodes."})
        group = self.trader_group_id
        if group is not None and not TraderGroup.objects.filter(pk=group, node=self.node_id).exists():
            raise ValidationError({"trader_group": "Choose a trader group of the user's own node."})
        if not {Owner.RETAIL.value: self.retail, Owner.RETAIL_LP.value: self.retail_lp}.get(self.default_owner, True):
            raise ValidationError(
                {"default_owner": f"Its orders cannot be {self.default_owner} by default without that permission."}
            )

    @property
    def instruction(self) -> SelfExecution:
        """What self-execution prevention does when its order is the incoming one."""
        return SelfExecution(self.sep_override or self.sep)

    def definition(self) -> definitions.User:
        return definitions.User(
            id=self.id,
            firm=self.firm_id,
            sep_group=self.sep_group,
            sep=self.instruction,
            node=self.node.name,
            trader_group=self.trader_group_id or "",
            groups=() if self.retired else tuple(self.groups),
            access=Access(self.access),
            member_group=self.member_group,
            internalisation_group=self.internalisation_group,
            retail=self.retail,
            retail_lp=self.retail_lp,
            block_discovery=self.block_discovery,
            client_blocks=self.client_blocks,
            block_trades=self.block_trades,
            score_threshold=self.score_threshold,
            deferred_cancel=self.deferred_cancel,
            cancel_on_disconnect=self.cancel_on_disconnect,
            defaults=definitions.Defaults(
                exec_instruction=ExecInstruction(self.default_exec_instruction),
                bdn=self.default_bdn,
                minimum_size=MinimumSize(self.default_minimum_size) if self.default_minimum_size else None,
                owner=Owner(self.default_owner) if self.default_owner else None,
                meets_cbis=self.meets_cbis,
                random_peak=self.default_random_peak,
            ),
            limits=definitions.RiskLimits(self.max_order_value, self.max_gross_consideration, tuple(self.restricted)),
            market_maker=self.market_maker,
        )


class ShortCode(models.Model):
    """What a firm's short code stands for, from a day until the code's next entry. The long code is personal data."""

    firm = models.ForeignKey(Firm, models.PROTECT, related_name="short_codes")
    code = models.BigIntegerField()
    from_day = models.DateField()
    kind = models.CharField(max_length=10, choices=_choices(PartyKind))
    long_code = models.CharField(max_length=50)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["firm", "code", "from_day"], name="one_meaning_per_day")]
