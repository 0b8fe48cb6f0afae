"""What the forms of providers, groups and strategies share. Their fields are named as their models' are."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Model

from console.accounts.rights import Right
from console.actions.definition import Action, Fields, Impossible, Table
from console.operations.configuration.rehearsal import rehearsal
from console.portal.forms import revision_of
from venue.records.audit import Actor

M = TypeVar("M", bound=Model)
T = TypeVar("T")

lens_action = partial(Action, right=Right.CONFIGURE, home="lens")


def named(kind: type[M], field: str, fields: Mapping[str, Any]) -> M:
    try:
        return kind._default_manager.get(pk=fields.get(field, ""))
    except (kind.DoesNotExist, ValueError):  # type: ignore[attr-defined]
        raise Impossible(f"There is no such {kind._meta.verbose_name}.") from None


def rehearse(change: Callable[[Actor], object]) -> None:
    """Raises what the change itself would."""
    try:
        with rehearsal() as actor:
            change(actor)
    except ValidationError as error:
        raise Impossible(" ".join(error.messages)) from error


def with_revision(values: Fields) -> Fields:
    return values | {"revision": revision_of(*values.values())}


def differences(form: type[forms.Form], before: Fields, after: Fields) -> Table | None:
    rows = [
        [str(field.label), _words(field, before[name]), _words(field, after[name])]
        for name, field in form.base_fields.items()
        if name in before and name != "revision" and before[name] != after[name]
    ]
    return Table(["Setting", "Now", "New"], rows) if rows else None


def several_of(label: str, choices: Any, **options: Any) -> forms.TypedMultipleChoiceField:
    return forms.TypedMultipleChoiceField(label=label, choices=choices, widget=forms.CheckboxSelectMultiple, **options)


def as_held(held: Sequence[T], ticked: Sequence[T]) -> list[T]:
    """Those that stay keep their order, so that a form which is saved as it opened changes nothing."""
    return list(dict.fromkeys([*(each for each in held if each in ticked), *ticked]))


def _words(field: forms.Field, value: object) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    names = {str(key): str(words) for key, words in getattr(field, "choices", ())}
    values = value if isinstance(value, list) else [] if value is None else [value]
    return ", ".join(names.get(str(each), str(each)) for each in values)[:120] or "None"
