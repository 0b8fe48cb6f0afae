"""Making and revoking API tokens: one's own, and as a supervisor a feed's or anyone's."""

from django import forms

from console.accounts import checks, second_factor, tokens
from console.accounts.actions.parts import UserForm, supervisors_action
from console.accounts.directory import tokens_seen_by
from console.accounts.models import Person
from console.accounts.rights import Right
from console.accounts.token_changes import MOST_DAYS, make_token, revoke_tokens, with_offspring
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.fields import id_field
from engine.london import LONDON

_ONCE = "It is shown once. Only its hash is kept."


class OwnTokenForm(forms.Form):
    label = forms.CharField(label="What it is for", max_length=100, widget=forms.TextInput({"autocomplete": "off"}))
    days = forms.IntegerField(label="Days until it expires", min_value=1, max_value=MOST_DAYS, initial=90)


class FeedTokenForm(UserForm, OwnTokenForm):
    days = forms.IntegerField(
        label="Days until it expires", min_value=1, max_value=MOST_DAYS, required=False, help_text="Empty for never"
    )


class RevokeForm(forms.Form):
    token_id = id_field(label="Token", widget=forms.HiddenInput)


def _preview_own(fields: Fields) -> Preview:
    return Preview("", ["Whoever holds it can do through the API what you can, in your name.", _ONCE])


def _make_own(deed: Deed) -> Outcome:
    return _make(deed, checks.find(deed.who))


def _preview_feed(fields: Fields) -> Preview:
    name = fields["username"]
    if not checks.find(name).is_program:
        raise Impossible(f"{name} is a person, and makes their own tokens on their account page.")
    return Preview(f"A token for {name}", ["Whoever holds it can set the primary prices, and nothing else.", _ONCE])


def _issue_for_feed(deed: Deed) -> Outcome:
    return _make(deed, checks.find(deed.fields["username"]))


def _make(deed: Deed, person: Person) -> Outcome:
    name, days = deed.fields["label"], deed.fields["days"]
    token, secret = make_token(deed.actor, person, name, days, after_second_factor=second_factor.is_set_up(person))
    ends = f"expires on {token.expires_at.astimezone(LONDON):%-d %b %Y}" if token.expires_at else "does not expire"
    return Outcome(f"Token {token.pk} is made. It {ends}.", secret=secret)


def _preview_revocation(fields: Fields) -> Preview:
    """It names nothing, since a preview does not know whose token it may describe."""
    effects = ["Calls with it are refused from now on, and so are calls with any token that was made through it."]
    return Preview(f"Revoke token {fields['token_id']}", effects)


def _revoke(deed: Deed) -> Outcome:
    number = deed.fields["token_id"]
    token = tokens_seen_by(checks.find(deed.who)).filter(pk=number).first()
    if token is None:
        raise Impossible(f"You have no token {number}.")
    if not tokens.live(deed.at).filter(pk=number).exists():
        raise Impossible(f"Token {number} has already ended.")
    ending = with_offspring([token], deed.at)
    revoke_tokens(deed.actor, ending)
    others = f", with {len(ending) - 1} made through it" if len(ending) > 1 else ""
    return Outcome(f"Token {number} of {token.person.username} is revoked{others}.")


ACTIONS = [
    Action(
        name="make-token",
        title="Make an API token",
        right=Right.OWN_ACCOUNT,
        form=OwnTokenForm,
        preview=_preview_own,
        perform=_make_own,
        home="account",
        button="Make token",
        needs_reason=False,
    ),
    Action(
        name="revoke-token",
        title="Revoke an API token",
        right=Right.OWN_ACCOUNT,
        form=RevokeForm,
        preview=_preview_revocation,
        perform=_revoke,
        home="account",
        button="Revoke",
        drastic=True,
    ),
    supervisors_action(
        "issue-feed-token", "Issue a feed's token", FeedTokenForm, _preview_feed, _issue_for_feed, button="Issue token"
    ),
]
