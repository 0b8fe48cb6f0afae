"""The shapes of what a firm says about itself."""

import re

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from stdnum import lei

validate_phone = RegexValidator(
    r"\A\+?(?:[ ().-]{0,2}[0-9]){6,18}\Z", "Give a telephone number in digits, such as +44 20 7946 0000."
)


def validate_line(text: str) -> None:
    if not text.isprintable():
        raise ValidationError("Keep it to one line, with no hidden characters.")


def validate_lei(text: str) -> None:
    """ISO 17442. python-stdnum checks only the check digits."""
    if not re.fullmatch("[A-Z0-9]{18}[0-9]{2}", text):
        raise ValidationError("An LEI has 20 characters: 18 letters or digits, and then two check digits.")
    if not lei.is_valid(text):
        raise ValidationError("That LEI's check digits are wrong. Look for a mistyped character.")
