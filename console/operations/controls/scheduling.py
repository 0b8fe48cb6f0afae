"""Setting, changing and calling off the time at which a halt lifts by itself."""

from functools import partial

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Outcome, Preview
from console.actions.engine import refusals, send_all
from console.operations.controls import scope
from console.operations.controls.board import symbols_of_group
from console.operations.controls.halting import left_alone, possible, still_halted, subject
from console.operations.finding.filter_fields import WITHIN_REASON
from console.presentation.figures import several
from engine import london
from engine.messages.commands import Authority, ScheduleResumption
from engine.state import Scope
from venue import client
from venue.queries import halts


class ScheduleForm(scope.ScopeForm):
    due = forms.DateTimeField(
        label="Resume at (London)",
        validators=WITHIN_REASON,
        widget=forms.DateTimeInput({"type": "datetime-local", "step": 1}),
    )
    notice = forms.CharField(
        required=False, max_length=500, widget=forms.Textarea({"rows": 2}), help_text="Shown on the public status page"
    )


def _due(fields: Fields) -> int | None:
    """To the second."""
    return int(fields["due"].timestamp()) * london.SECOND if "due" in fields else None


def _when(due: int) -> str:
    return f"{london.local(due):%H:%M:%S on %a %-d %b}, London time"


def _preview(fields: Fields) -> Preview:
    covered, due, now = scope.scopes(fields), _due(fields), client.now()
    change = possible(client.current().ask(halts.scheduling, covered, fields["book"], due, now), covered)
    instruments = several(change.instruments, "instrument")
    if due is None:
        effects = [f"The halt of {instruments} stays until someone resumes it.", "The public notice is taken down."]
    else:
        hours, minutes = divmod((due - now) // london.MINUTE, 60)
        wait = f"{hours} h {minutes} min" if hours else f"{minutes} min" if minutes else "under a minute"
        effects = [
            f"Lifts the halt of {instruments} at {_when(due)}, which is in {wait}.",
            "It replaces any time set before. The status page shows the time and the notice, but not your reason.",
            *still_halted(change),
        ]
    return Preview(subject(covered, fields), effects + left_alone(change.refusals))


def _perform(deed: Deed) -> Outcome:
    fields, due = deed.fields, _due(deed.fields)

    def command(each: Scope, by: Authority) -> ScheduleResumption:
        return ScheduleResumption(by, *scope.arguments(each, fields["book"]), due, fields.get("notice", ""))

    covered = scope.scopes(fields)
    answers = send_all(deed, [partial(command, each) for each in covered])
    done = subject([each for each, events in zip(covered, answers, strict=True) if not refusals([events])], fields)
    said = f"The resumption is called off for {done}." if due is None else f"{done} will resume at {_when(due)}."
    return Outcome(" ".join([said, *left_alone(refusals(answers))]))


_action = partial(
    Action,
    right=Right.HALT,
    preview=_preview,
    perform=_perform,
    home="halts",
    in_engine=True,
    current=symbols_of_group,
    template="controls/scope_form.html",
    context=scope.dialog_context,
)
SCHEDULE = _action(name="schedule-resumption", title="Schedule a resumption", form=ScheduleForm, button="Schedule")
CALL_OFF = _action(name="call-off-resumption", title="Call off a resumption", form=scope.ScopeForm, button="Call off")
