"""The requests that wait for a second person, and those that did."""

from django import forms
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from console.accounts.rights import Right, person_of, requires
from console.actions import approvals, decisions
from console.actions.definition import Outcome
from console.actions.models import Policy
from console.actions.submission import Result, Status
from console.actions.views import tell

PAGE_SIZE = 25


class DecisionForm(forms.Form):
    decision = forms.ChoiceField(choices=[(each, each) for each in ("approve", "stand-in", "turn-down")])
    note = forms.CharField(max_length=500, required=False)


@requires(Right.WATCH)
@require_safe
def approval_list(request: HttpRequest) -> HttpResponse:
    waiting = list(decisions.waiting().reverse())
    past = decisions.for_approval().exclude(pk__in=[each.pk for each in waiting])
    page = Paginator(past, PAGE_SIZE).get_page(request.GET.get("page"))
    decidable = [each for each in waiting if approvals.may_decide(person_of(request), each)]
    shown = {"waiting": waiting, "decidable": decidable, "page": page, "on": Policy.wants_approvals()}
    return render(request, "actions/approvals.html", shown)


@requires(Right.CONTROL)
@require_POST
def decide(request: HttpRequest, number: int) -> HttpResponse:
    get_object_or_404(decisions.for_approval(), pk=number)
    form, person = DecisionForm(request.POST), person_of(request)
    if not form.is_valid():
        result = Result(Status.REFUSED, Outcome("Choose a decision, and keep the note to 500 characters."))
    elif (decision := form.cleaned_data["decision"]) == "turn-down":
        result = approvals.turn_down(number, person, form.cleaned_data["note"])
    else:
        result = approvals.approve(number, person, form.cleaned_data["note"], as_stand_in=decision == "stand-in")
    tell(request, result)
    return redirect("approvals")
