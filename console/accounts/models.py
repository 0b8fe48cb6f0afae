from enum import StrEnum

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.validators import RegexValidator
from django.db import models
from django.db.models import Q
from django.utils.crypto import salted_hmac

NAME = RegexValidator(
    r"\A[A-Za-z0-9][A-Za-z0-9_.@+-]*\Z", "A name starts with a letter or digit, and has only those and _ . @ + -."
)
# A member's name is FIRM:name. No other has a colon, so a firm can neither find out nor imitate anyone else's.
_FULL_NAME = RegexValidator(r"\A([A-Za-z0-9][A-Za-z0-9_.-]*:)?[A-Za-z0-9][A-Za-z0-9_.@+-]*\Z", NAME.message)
LONGEST_MEMBER_NAME = 60  # without its firm


def member_name(firm: str, name: str) -> str:
    """The name may have the firm before it already."""
    return f"{firm}:{name.removeprefix(f'{firm}:')}"


class Role(models.TextChoices):
    SUPERVISOR = "supervisor"
    OPERATOR = "operator"
    AUDITOR = "auditor"
    FEED = "feed"  # a program that sends the primary markets' prices: it has tokens and no password
    MEMBER_ADMIN = "member_admin", "Member administrator"
    MEMBER_TRADER = "member_trader", "Member trader"
    BUY_SIDE = "buy_side", "Buy-side trader"  # a nominated broker's client


FIRMS_OWN_ROLES = (Role.MEMBER_ADMIN, Role.MEMBER_TRADER)
MEMBER_ROLES = (*FIRMS_OWN_ROLES, Role.BUY_SIDE)


class Hold(StrEnum):
    """Why a session or a token has none of its role's rights for now."""

    PASSWORD = "Its user must first choose a password of their own."
    SECOND_FACTOR = "Its user must first set up two-factor sign-in."
    OLD_TOKEN = "Two-factor sign-in is required, and this token was made without it. Make a new one."


class Person(AbstractBaseUser):
    username = models.CharField(max_length=100, unique=True, validators=[_FULL_NAME])
    role = models.CharField(max_length=20, choices=Role)
    firm = models.ForeignKey("members.Firm", models.PROTECT, null=True, blank=True, related_name="people")
    # A buy-side trader's, and the only flow that they see.
    comp_id = models.ForeignKey("members.TradingUser", models.PROTECT, null=True, blank=True, related_name="people")
    is_active = models.BooleanField(default=True)
    added_by = models.CharField(max_length=150, blank=True)
    # Everyone who has been shown a password of this account, and so could have signed in as it.
    # A member who is shown one passes on their own sponsors.
    sponsors = models.JSONField(default=list, blank=True)
    must_change_password = models.BooleanField(default=False)
    must_use_two_factor = models.BooleanField(default=False)
    recovery_digests = models.JSONField(default=list, blank=True)
    session_series = models.PositiveIntegerField(default=0)  # raising it ends every session

    objects = BaseUserManager["Person"]()

    USERNAME_FIELD = "username"

    hold: Hold | None = None  # not stored: it is set where a session or a token is admitted

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(role__in=MEMBER_ROLES, firm__isnull=False) | (~Q(role__in=MEMBER_ROLES) & Q(firm=None)),
                name="members_and_only_they_have_a_firm",
                violation_error_message="A member's role goes with a firm, and the venue's own roles with none.",
            ),
            models.CheckConstraint(
                condition=Q(role=Role.BUY_SIDE, comp_id__isnull=False) | (~Q(role=Role.BUY_SIDE) & Q(comp_id=None)),
                name="buy_side_and_only_they_have_a_comp_id",
                violation_error_message="A buy-side trader has a CompID of their own, and nobody else has.",
            ),
        ]

    @property
    def is_program(self) -> bool:
        return self.role == Role.FEED

    @property
    def owner(self) -> tuple[str, ...]:
        """Whose flow is theirs: a member's firm, and a buy-side trader's CompID in it."""
        return tuple(each for each in (self.firm_id, self.comp_id_id) if each)

    def get_session_auth_hash(self) -> str:
        return salted_hmac("session", f"{self.session_series} {self.password}", algorithm="sha256").hexdigest()


class ApiToken(models.Model):
    """Its times are on the venue's clock. Its key is drawn at random, so that it counts nobody's tokens."""

    person = models.ForeignKey(Person, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    made_by = models.CharField(max_length=150, default="")
    parent = models.ForeignKey("self", models.CASCADE, null=True, related_name="children")  # the token that made it
    after_second_factor = models.BooleanField(default=False)
    created_at = models.DateTimeField()
    expires_at = models.DateTimeField(null=True)
    last_used_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)


class SignInPolicy(models.Model):
    """One row, or none while two-factor sign-in has never been required."""

    two_factor = models.BooleanField()

    @classmethod
    def wants_two_factor(cls) -> bool:
        return cls.objects.filter(two_factor=True).exists()
