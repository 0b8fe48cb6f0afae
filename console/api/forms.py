"""A Django form's fields as a JSON schema. The form itself still does the judging, as it does for the page."""

from typing import Annotated, Any

from django import forms
from ninja import Field, Schema
from pydantic import ConfigDict, StringConstraints, create_model

from console.actions.fields import TradeIdField

_LONGEST = 200  # of a number, a date or a choice
_LONGEST_TEXT = 200_000
_FORMATS: dict[type, str] = {forms.DateTimeField: "date-time", forms.DateField: "date", forms.UUIDField: "uuid"}
Text = Annotated[str, StringConstraints(max_length=_LONGEST)]


class _Strict(Schema):
    model_config = ConfigDict(extra="forbid")


def schema_of(name: str, fields: dict[str, forms.Field], *, all_optional: bool = False) -> type[Schema]:
    """A misspelt field is an error, since leaving one out can widen what an action hits."""
    described: dict[str, Any] = {key: _describe(field, all_optional) for key, field in fields.items()}
    return create_model(name, __base__=_Strict, **described)


def sent(body: Schema) -> dict[str, Any]:
    return body.model_dump(exclude_unset=True)


def _describe(field: forms.Field, optional: bool) -> tuple[Any, Any]:
    longest = (field.max_length or _LONGEST_TEXT) if isinstance(field, forms.CharField) else _LONGEST
    kind: Any = Annotated[str, StringConstraints(max_length=longest)]  # which also refuses text that is not Unicode
    extra: dict[str, Any] = {"format": _FORMATS[type(field)]} if type(field) in _FORMATS else {}
    if isinstance(field, forms.BooleanField):
        kind = bool
    elif isinstance(field, forms.DecimalField):
        extra["pattern"] = r"^-?[0-9]+(\.[0-9]+)?$"  # as text, so that no float touches money
    elif isinstance(field, TradeIdField):
        kind = int | kind
    elif isinstance(field, forms.IntegerField):
        kind = int
    elif isinstance(field, forms.MultipleChoiceField):
        kind = list[kind]
    elif isinstance(field, forms.ChoiceField) and isinstance(field.choices, list) and field.choices:
        extra["enum"] = [str(value) for value, _ in field.choices]
    words = ". ".join(str(each).rstrip(".") for each in (field.label, field.help_text) if each) or None
    if field.required and not optional and field.initial is None:
        return kind, Field(description=words, json_schema_extra=extra)
    return kind | None, Field(None, description=words, json_schema_extra=extra)
