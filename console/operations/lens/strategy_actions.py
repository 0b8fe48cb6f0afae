"""Named strategies: TQLStrategy 4, as the venue and a member agree it (FIX44 5, tag 9010)."""

from functools import partial

from django import forms

from console.actions.definition import Deed, Fields, Outcome, Preview
from console.operations.configuration.units import SECONDS
from console.operations.lens import wording
from console.operations.lens.edits import as_held, differences, lens_action, named, rehearse, several_of, with_revision
from console.operations.sessions.set_up import NamesField
from console.portal.connections.parts import name_field
from console.portal.forms import check_revision, revision_field
from venue.lens import changes
from venue.lens.models import NamedStrategy

_strategy_in = partial(named, NamedStrategy, "strategy")


class TermsForm(forms.Form):
    base = forms.ChoiceField(label="Course", choices=list(wording.COURSES.items()), initial="seek")
    rests_for = SECONDS.field("Rest in the dark book", "0 unless its course is to rest there", above_zero=False)
    rests_for.initial = "0"
    most_per_provider = forms.IntegerField(
        label="Most to one provider", min_value=1, max_value=1_000_000_000, required=False, help_text="In each sweep"
    )
    firms = NamesField("Only for these firms", "All")
    providers = several_of(
        "Only these providers", wording.provider_choices, required=False, help_text="Tick none for all"
    )
    enabled = forms.BooleanField(label="New orders may name it", required=False, initial=True)


class NewStrategyForm(TermsForm):
    strategy = name_field(32, label="Name", help_text="As orders give it in TQLCustomisedStrategy (9010)")
    field_order = ["strategy"]


class EditStrategyForm(TermsForm):
    strategy = forms.CharField(label="Name", max_length=32, widget=forms.HiddenInput)
    revision = revision_field()


def values_of(strategy: NamedStrategy) -> Fields:
    stored = {name: getattr(strategy, name) for name in TermsForm.base_fields}
    typed = {
        "base": str(strategy.base),
        "rests_for": SECONDS.text(strategy.rests_for),
        "firms": " ".join(strategy.firms),
    }
    return with_revision(stored | typed)


def _applied(strategy: NamedStrategy, fields: Fields) -> NamedStrategy:
    providers = as_held(strategy.providers, fields["providers"])
    for name in TermsForm.base_fields:
        setattr(strategy, name, fields[name])
    strategy.providers = providers
    return strategy


def _new(fields: Fields) -> NamedStrategy:
    return _applied(NamedStrategy(name=fields["strategy"]), fields)


def _preview_new(fields: Fields) -> Preview:
    rehearse(lambda actor: changes.add_strategy(actor, _new(fields)))
    return Preview(fields["strategy"], wording.strategy_terms(_new(fields)))


def _add(deed: Deed) -> Outcome:
    changes.add_strategy(deed.actor, _new(deed.fields))
    return Outcome(f"The strategy {deed.fields['strategy']} is added.")


def _edited(fields: Fields) -> NamedStrategy:
    strategy = _strategy_in(fields)
    check_revision(fields, values_of(strategy)["revision"])
    return _applied(strategy, fields)


def _preview_edit(fields: Fields) -> Preview:
    old, new = _strategy_in(fields), _edited(fields)
    if (table := differences(EditStrategyForm, values_of(old), values_of(new))) is None:
        return Preview(old.name, ["Nothing is changed yet."])
    rehearse(lambda actor: changes.change_strategy(actor, _edited(fields)))
    live = "A live parent keeps the course that it began on, and takes new providers and a new cap at its next sweep."
    return Preview(old.name, [*wording.strategy_terms(new), live], table)


def _edit(deed: Deed) -> Outcome:
    changes.change_strategy(deed.actor, strategy := _edited(deed.fields))
    same = values_of(strategy)["revision"] == deed.fields["revision"]
    return Outcome(f"The strategy {strategy.name} is {'as it was' if same else 'changed'}.")


STRATEGY_ACTIONS = [
    lens_action(
        "add-named-strategy",
        "Add a named strategy",
        form=NewStrategyForm,
        preview=_preview_new,
        perform=_add,
        button="Add",
    ),
    lens_action(
        "edit-named-strategy",
        "Change a named strategy",
        form=EditStrategyForm,
        preview=_preview_edit,
        perform=_edit,
        current=lambda fields: values_of(_strategy_in(fields)),
        button="Save",
    ),
]
