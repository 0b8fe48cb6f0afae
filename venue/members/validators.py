"""The shapes of the names in a member's configuration."""

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db.models import Model

_LONGEST_NAME = 128  # the engine's limit on any text

validate_identifier = RegexValidator(
    r"\A[A-Za-z0-9][A-Za-z0-9_.-]*\Z", "Use letters, digits and . _ -, and start with a letter or digit."
)


def validate_names(row: Model, *fields: str) -> None:
    """For lists of instrument groups or symbols. A field's own validators would let None and "" through."""
    for field in fields:
        names = getattr(row, field)
        if not isinstance(names, list) or not all(_is_name(name) for name in names):
            raise ValidationError({field: f"Give a list of names, each of 1 to {_LONGEST_NAME} characters."})


def _is_name(name: object) -> bool:
    return isinstance(name, str) and 0 < len(name) <= _LONGEST_NAME and name.isprintable()
