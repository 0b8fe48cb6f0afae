"""Each `clean` refuses what the engine would. `serial` is that of the outbox row that last changed a row."""

import ssl
from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.core.validators import MaxLengthValidator, MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models

from engine.london import HOUR
from engine.messages import definitions
from engine.messages.fix44_terms import Method, Strategy
from venue.gateways.fix.lens.addresses import host_problem
from venue.lens.confinement import confinement_problem
from venue.members.models import Firm
from venue.members.validators import validate_identifier

MOST_PROVIDERS = 50
HIGHEST_GROUP = 999_999
LONGEST_REST = 8 * HOUR
BASES = tuple(each for each in Strategy if each is not Strategy.NAMED)

_validate_fix_text = RegexValidator(r"\A[ -~]*\Z", "Use printable ASCII only.")


def every_method() -> list[str]:
    return [method.value for method in Method]


class ProviderGroup(models.Model):
    """An order names one by its number, in TQLGrouping (9011)."""

    number = models.PositiveIntegerField(
        primary_key=True, validators=[MinValueValidator(1), MaxValueValidator(HIGHEST_GROUP)]
    )
    name = models.CharField(max_length=100)


class Provider(models.Model):
    """An outside dark pool. Trades name it for good, so it is disabled and never removed."""

    id = models.CharField(primary_key=True, max_length=20, validators=[validate_identifier])
    name = models.CharField(max_length=100)
    host = models.CharField(max_length=253)
    port = models.PositiveIntegerField(validators=[MinValueValidator(1), MaxValueValidator(65_535)])
    tls = models.BooleanField(default=False)
    certificate = models.TextField(blank=True, validators=[MaxLengthValidator(20_000)])  # PEM. None: the system's
    sender_comp_id = models.CharField(max_length=32, validators=[validate_identifier])  # the venue's
    target_comp_id = models.CharField(max_length=32, validators=[validate_identifier])  # the provider's
    enabled = models.BooleanField(default=True)
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="+", null=True, blank=True)  # whose own pool it is
    methods = models.JSONField(default=every_method, blank=True)
    groups = models.JSONField(default=list, blank=True)  # their numbers
    serial = models.BigIntegerField(default=0, editable=False)

    def clean(self) -> None:
        if problem := host_problem(self.host or "") or self._confinement_problem():
            raise ValidationError({"host": problem})
        self._clean_certificate()
        _check_among(self, "methods", every_method(), "method")
        if not self.methods:
            raise ValidationError({"methods": "A provider takes flow, block or both."})
        _check_among(self, "groups", ProviderGroup.objects.values_list("pk", flat=True), "group")
        others = Provider.objects.exclude(pk=self.pk)
        if others.count() >= MOST_PROVIDERS:
            raise ValidationError(f"The venue can have at most {MOST_PROVIDERS} providers.")
        session = {name: getattr(self, name) for name in ("host", "port", "sender_comp_id", "target_comp_id")}
        if isinstance(self.port, int) and (twin := others.filter(**session).first()):
            raise ValidationError({"target_comp_id": f"{twin.id} already has this address and these CompIDs."})

    @property
    def has_credentials(self) -> bool:
        return Credentials.objects.filter(provider_id=self.pk).exists()

    def definition(self) -> definitions.Provider:
        methods = tuple(method for method in Method if method in self.methods)
        return definitions.Provider(self.id, self.enabled, self.firm_id or "", tuple(self.groups), methods)

    def _clean_certificate(self) -> None:
        if not self.certificate:
            return
        if not self.tls:
            raise ValidationError({"certificate": "A certificate is of use only with TLS."})
        try:
            if "PRIVATE KEY" in self.certificate:  # pages and the audit log show this field
                raise ValueError
            ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(cadata=self.certificate)
        except (OSError, TypeError, ValueError):
            raise ValidationError({"certificate": "Give one or more certificates as PEM, with no key."}) from None

    def _confinement_problem(self) -> str | None:
        """One that a restart of the demo has left at an old address can still be disabled."""
        stays = not self.enabled and any(
            (each.host, each.port) == (self.host, self.port) for each in Provider.objects.filter(pk=self.pk)
        )
        return None if stays else confinement_problem(self.host, self.port)


class Credentials(models.Model):
    """Apart from its provider, so that no form, audit entry or list can hold them. The Logon needs them unhashed."""

    provider = models.OneToOneField(Provider, models.CASCADE, primary_key=True, related_name="+")
    username = models.CharField(max_length=64, blank=True, validators=[_validate_fix_text])
    password = models.CharField(max_length=128, blank=True, validators=[_validate_fix_text])


class NamedStrategy(models.Model):
    """Strategy 4. An order names it in TQLCustomisedStrategy (9010)."""

    name = models.CharField(primary_key=True, max_length=32, validators=[validate_identifier])
    base = models.CharField(max_length=20, choices=[(each.value, each.value) for each in BASES], default="seek")
    rests_for = models.PositiveBigIntegerField(default=0, validators=[MaxValueValidator(LONGEST_REST)])  # microseconds
    providers = models.JSONField(default=list, blank=True)  # none: all
    most_per_provider = models.PositiveIntegerField(
        null=True, blank=True, validators=[MinValueValidator(1), MaxValueValidator(1_000_000_000)]
    )
    firms = models.JSONField(default=list, blank=True)  # those that may use it. None: all
    enabled = models.BooleanField(default=True)
    serial = models.BigIntegerField(default=0, editable=False)

    class Meta:
        verbose_name_plural = "named strategies"

    def clean(self) -> None:
        if (self.base == Strategy.POST_THEN_SEEK) != bool(self.rests_for):
            problem = "A strategy that posts to the dark book first says how long it rests there, and no other does."
            raise ValidationError({"rests_for": problem})
        _check_among(self, "providers", Provider.objects.values_list("pk", flat=True), "provider")
        _check_among(self, "firms", Firm.objects.values_list("pk", flat=True), "firm")

    def definition(self) -> definitions.NamedStrategy:
        return definitions.NamedStrategy(
            self.name,
            Strategy(self.base),
            self.rests_for,
            tuple(self.providers),
            self.most_per_provider,
            tuple(self.firms),
            self.enabled,
        )


def _check_among(row: models.Model, field: str, known: Iterable[object], noun: str) -> None:
    given, left = getattr(row, field), set(known)
    if not isinstance(given, list) or any(isinstance(each, bool) or not isinstance(each, int | str) for each in given):
        raise ValidationError({field: f"Give a list of {noun}s."})
    for place, each in enumerate(given):
        if each not in left:
            problem = f"{each} is given twice." if each in given[:place] else f"There is no {noun} {str(each)[:40]}."
            raise ValidationError({field: problem})
        left.remove(each)
