"""Each action as two operations, made from the same declaration as its dialog."""

from typing import Any

from django import forms
from django.http import HttpRequest
from ninja import Router, Schema
from ninja import Status as WithStatus

from console.accounts.rights import person_of
from console.actions.catalogue import BY_NAME
from console.actions.definition import Action, Impossible, Preview
from console.actions.submission import (
    ReasonForm,
    Result,
    Status,
    awaits_approval,
    awaits_consent,
    cleaned,
    fingerprint,
    submit,
)
from console.api.auth import needs
from console.api.forms import schema_of, sent
from console.api.problems import answers
from console.portal.forms import as_seen_by

router = Router(tags=["actions"])


class Answer(Schema):
    status: Status
    message: str
    url: str
    secret: str


class Effects(Schema):
    subject: str
    effects: list[str]
    headings: list[str]
    rows: list[list[str]]


class PreviewAnswer(Effects):
    needs_approval: bool
    seen: str


ANSWERS = answers(Answer) | {202: Answer}


def answer(result: Result) -> WithStatus[Answer]:
    outcome = result.outcome
    if result.status is Status.REFUSED:
        raise Impossible(outcome.text)
    body = Answer(status=result.status, message=outcome.text, url=outcome.url, secret=outcome.secret)
    return WithStatus(202 if result.status is Status.WAITING else 200, body)


def effects(preview: Preview) -> dict[str, Any]:
    headings, rows = preview.table or ([], [])
    return {"subject": preview.subject, "effects": preview.effects, "headings": headings, "rows": rows}


def _form_data(request: HttpRequest, action: Action, body: Schema) -> dict[str, Any]:
    """What is left out is what the dialog would open with. For an edit, that is the present value."""
    given = sent(body)
    named = as_seen_by(person_of(request), action, given)  # first, or a firm with a NUL would pass for none given
    named = {name: value for name, value in named.items() if value is not None and "\0" not in str(value)}
    scope = {name: named[name] for name in ("firm", "viewer") if "viewer" in named}
    return {field.name: field.value() for field in action.form(initial=action.current(named) | scope)} | given | scope


def _add(action: Action) -> None:
    name, fields = action.name.title().replace("-", ""), action.form.base_fields
    is_edit = action.current is not Action.current
    reason = {
        "request_id": forms.UUIDField(help_text="Make one for each request. A repeat acts once"),
        "reason": ReasonForm(action, {}).fields["reason"],
        "seen": forms.CharField(required=False, help_text="From the preview, to act only on what that showed"),
    }
    own = schema_of(f"{name}Fields", fields, all_optional=is_edit)
    whole = type(f"{name}Body", (own, schema_of(f"{name}Reason", reason)), {})

    def act(request: HttpRequest, body: Any) -> WithStatus[Answer]:
        data = _form_data(request, action, body)
        return answer(submit(action, request.user.get_username(), data, data.get("seen")))

    def preview(request: HttpRequest, body: Any) -> dict[str, Any]:
        wanted = cleaned(action.form(_form_data(request, action, body)))
        found = action.preview(wanted)
        waits = awaits_consent(action, wanted) or awaits_approval(action, wanted)
        return effects(found) | {"needs_approval": waits, "seen": fingerprint(found)}

    act.__annotations__["body"], preview.__annotations__["body"] = whole, own
    auth, path = needs(action.right), f"/actions/{action.name}"
    for view, suffix, response in ((act, "", ANSWERS), (preview, "/preview", answers(PreviewAnswer))):
        key = action.name + suffix.replace("/", "-")
        summary = action.title + suffix.replace("/", ": ")
        router.post(path + suffix, auth=auth, response=response, operation_id=key, url_name=key, summary=summary)(view)


for _action in BY_NAME.values():
    _add(_action)
