"""The groups of providers that an order can name."""

from functools import partial

from django import forms

from console.actions.definition import Deed, Fields, Outcome, Preview
from console.operations.lens.edits import lens_action, named, rehearse
from venue.lens import changes
from venue.lens.models import HIGHEST_GROUP, ProviderGroup

_group_in = partial(named, ProviderGroup, "number")
_number_field = partial(forms.IntegerField, label="Number", min_value=1, max_value=HIGHEST_GROUP)


class GroupForm(forms.Form):
    number = _number_field(widget=forms.HiddenInput)


class RenameForm(GroupForm):
    name = forms.CharField(label="Name", max_length=100)


class NewGroupForm(RenameForm):
    number = _number_field(help_text="As orders give it in TQLGrouping (9011)")


def _preview_new(fields: Fields) -> Preview:
    rehearse(lambda actor: changes.add_group(actor, ProviderGroup(**fields)))
    return Preview(f"Group {fields['number']}, {fields['name']}", ["It starts empty. Change a provider to put it in."])


def _add(deed: Deed) -> Outcome:
    changes.add_group(deed.actor, ProviderGroup(**deed.fields))
    return Outcome(f"Group {deed.fields['number']} is added.")


def _preview_renaming(fields: Fields) -> Preview:
    group = _group_in(fields)
    return Preview(f"Group {group.number}, {group.name}", ["Orders name it by its number, so none is affected."])


def _rename(deed: Deed) -> Outcome:
    changes.change_group(deed.actor, group := ProviderGroup(**deed.fields))
    return Outcome(f"Group {group.number} is {group.name}.")


def _preview_removal(fields: Fields) -> Preview:
    group = _group_in(fields)
    rehearse(lambda actor: changes.remove_group(actor, group.number))
    return Preview(f"Group {group.number}, {group.name}", ["It has no provider, so no order can use it."])


def _remove(deed: Deed) -> Outcome:
    changes.remove_group(deed.actor, deed.fields["number"])
    return Outcome(f"Group {deed.fields['number']} is removed.")


GROUP_ACTIONS = [
    lens_action(
        "add-provider-group",
        "Add a group of providers",
        form=NewGroupForm,
        preview=_preview_new,
        perform=_add,
        button="Add",
    ),
    lens_action(
        "rename-provider-group",
        "Rename a group of providers",
        form=RenameForm,
        preview=_preview_renaming,
        perform=_rename,
        current=lambda fields: {"name": _group_in(fields).name},
        button="Save",
    ),
    lens_action(
        "remove-provider-group",
        "Remove a group of providers",
        form=GroupForm,
        preview=_preview_removal,
        perform=_remove,
        button="Remove",
    ),
]
