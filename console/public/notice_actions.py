"""Posting and withdrawing a notice."""

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.fields import id_field
from console.public import posts
from console.public.fields import PublicTextField, TitleField, quiet_field
from console.public.models import Notice
from console.public.publishing import Post, preview_of, publish
from console.public.wording import moment
from engine import london
from venue import client

MOST_STANDING = 20


class NoticeForm(forms.Form):
    title = TitleField()
    last_day = forms.DateField(
        label="Show until",
        required=False,
        input_formats=["%Y-%m-%d"],
        widget=forms.DateInput({"type": "date"}),
        help_text="Its last day. Without one it stays until it is withdrawn.",
    )
    text = PublicTextField("Such as planned work or a change of hours.")
    quiet = quiet_field()


class WithdrawForm(forms.Form):
    notice = id_field(widget=forms.HiddenInput)
    quiet = quiet_field()


def _posting(fields: Fields, now: int) -> Post:
    if fields["last_day"] is not None and fields["last_day"] < london.local(now).date():
        raise Impossible(f"{fields['last_day']} is in the past.")
    if posts.standing_notices(london.utc(now)).count() >= MOST_STANDING:
        raise Impossible(f"{MOST_STANDING} notices are on the page, which is the most. Withdraw one first.")
    return Post(f"Notice: {fields['title']}", [fields["text"]])


def _preview_post(fields: Fields) -> Preview:
    until = "it is withdrawn" if fields["last_day"] is None else f"the end of {fields['last_day']:%a %-d %b %Y}"
    return preview_of(_posting(fields, client.now()), fields, f"It stays on the status page until {until}.")


def _post(deed: Deed) -> Outcome:
    post = _posting(deed.fields, deed.at)
    title, text, last_day = (deed.fields[name] for name in ("title", "text", "last_day"))
    notice = Notice.objects.create(
        title=title, text=text, last_day=last_day, posted_at=london.utc(deed.at), who=deed.who
    )
    after = {"text": text, "last_day": last_day and last_day.isoformat()}
    return publish(deed, post, "post notice", f"Notice {notice.pk}: {title}", None, after)


def _withdrawing(fields: Fields) -> tuple[Notice, Post]:
    notice = Notice.objects.filter(pk=fields["notice"]).first()
    if notice is None:
        raise Impossible(f"There is no notice {fields['notice']}.")
    if notice.withdrawn_at is not None:
        raise Impossible(f"That notice was withdrawn at {moment(notice.withdrawn_at)}.")
    return notice, Post(f"Withdrawn: {notice.title}", [f"The notice of {moment(notice.posted_at)} no longer applies."])


def _preview_withdrawal(fields: Fields) -> Preview:
    return preview_of(_withdrawing(fields)[1], fields, "The notice leaves the status page. Only the email says this.")


def _withdraw(deed: Deed) -> Outcome:
    notice, post = _withdrawing(deed.fields)
    notice.withdrawn_at = london.utc(deed.at)
    notice.save()
    subject = f"Notice {notice.pk}: {notice.title}"
    return publish(deed, post, "withdraw notice", subject, {"withdrawn": False}, {"withdrawn": True})


NOTICE_ACTIONS = [
    Action(
        name="post-notice",
        title="Post a notice",
        right=Right.RESPOND,
        form=NoticeForm,
        preview=_preview_post,
        perform=_post,
        home="incidents",
        button="Publish",
        needs_reason=False,
    ),
    Action(
        name="withdraw-notice",
        title="Withdraw a notice",
        right=Right.RESPOND,
        form=WithdrawForm,
        preview=_preview_withdrawal,
        perform=_withdraw,
        home="incidents",
        button="Withdraw",
    ),
]
