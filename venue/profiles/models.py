"""Times and days are on the venue's clock. No key here is shown to a member but an upload's, which is random."""

import uuid

from django.db import models

from venue.members.models import Firm
from venue.profiles.validators import validate_lei, validate_line, validate_phone


class Profile(models.Model):
    """The legal name is the firm's own `name`."""

    firm = models.OneToOneField(Firm, models.PROTECT, primary_key=True, related_name="+")
    lei = models.CharField("LEI", max_length=20, blank=True, validators=[validate_lei])
    regulator = models.CharField(max_length=100, blank=True, validators=[validate_line])
    authorisation = models.CharField(max_length=100, blank=True, validators=[validate_line])
    street = models.CharField(max_length=200, blank=True, validators=[validate_line])
    city = models.CharField(max_length=100, blank=True, validators=[validate_line])
    postcode = models.CharField(max_length=20, blank=True, validators=[validate_line])
    country = models.CharField(max_length=60, blank=True, validators=[validate_line])


class Contact(models.Model):
    class Kind(models.TextChoices):
        BUSINESS = "business"
        COMPLIANCE = "compliance"
        TECHNICAL = "technical"

    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    name = models.CharField(max_length=100, validators=[validate_line])
    email = models.EmailField()
    phone = models.CharField(max_length=40, blank=True, validators=[validate_phone])

    class Meta:
        constraints = [models.UniqueConstraint(fields=["firm", "kind"], name="one_contact_of_a_kind")]


class AuthorisedPerson(models.Model):
    """May ask market operations to delete the firm's orders."""

    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    name = models.CharField(max_length=100, validators=[validate_line])
    position = models.CharField(max_length=100, blank=True, validators=[validate_line])
    phone = models.CharField(max_length=40, validators=[validate_phone])
    added_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["firm", "name"], name="one_authorised_person_of_a_name")]


class Declaration(models.Model):
    """The latest on a topic. The audit log has the earlier ones."""

    class Topic(models.TextChoices):
        ALGORITHMIC_TRADING = "algorithmic_trading", "Algorithmic trading"
        DIRECT_ELECTRONIC_ACCESS = "direct_electronic_access", "Direct electronic access"

    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    topic = models.CharField(max_length=30, choices=Topic)
    answer = models.BooleanField()
    who = models.CharField(max_length=150)
    at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["firm", "topic"], name="one_declaration_on_a_topic")]


class Agreement(models.Model):
    """What a firm last notified of its market making."""

    class Standing(models.TextChoices):
        NONE = "none", "No agreement"
        AGREEMENT = "agreement", "Market making agreement"
        SCHEME = "scheme", "Market making agreement, and opted in to the scheme"

    firm = models.OneToOneField(Firm, models.PROTECT, primary_key=True, related_name="+")
    standing = models.CharField(max_length=10, choices=Standing, default=Standing.NONE)
    who = models.CharField(max_length=150)
    at = models.DateTimeField(null=True)


class Registration(models.Model):
    """A market maker's, in one instrument of its own market. An ended one is kept, for a day that is run again."""

    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    symbol = models.CharField(max_length=8)
    first_day = models.DateField()
    last_day = models.DateField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["firm", "symbol"], condition=models.Q(last_day=None), name="one_open_registration"
            )
        ]


class FirmUpload(models.Model):
    """What was read from a firm's file. The file is not kept, nor are its rows once they are applied."""

    class Kind(models.TextChoices):
        MARKET_MAKING = "market-making", "Market-making instruments"
        SHORT_CODES = "short-codes", "Short-code mappings"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=20, choices=Kind)
    name = models.CharField(max_length=255)
    who = models.CharField(max_length=150)
    at = models.DateTimeField()
    rows = models.JSONField(default=list)
    row_count = models.IntegerField(default=0)
    errors = models.JSONField(default=list)  # each a row, a column and a message
    error_count = models.IntegerField(default=0)
    notices = models.JSONField(default=list)
    outcome = models.CharField(max_length=200, default="")  # empty until it is applied
