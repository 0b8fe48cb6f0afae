"""A headline to the FIX 4.4 CompIDs that take News (FIX44 4.19), free or by one of tag 148's templates."""

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.actions.fields import market_field
from console.operations.configuration.units import clock_field
from console.operations.sessions import wording
from console.operations.sessions.reading import Session, sessions_of
from console.presentation import figures
from engine.messages.vocabulary import Book, Market
from engine.state import State
from venue import client
from venue.connections.models import Connection
from venue.gateways import control
from venue.gateways.market_data.directory import SOURCE_VENUES, instrument_id
from venue.gateways.permit import Kind
from venue.records.audit import briefly, record

_TEMPLATES = ("WIDE", "OUT")


class NewsForm(forms.Form):
    template = forms.ChoiceField(
        label="Form",
        choices=[("", "Free text"), *((each, f"An instrument is {each}") for each in _TEMPLATES)],
        required=False,
    )
    headline = forms.RegexField(
        r"\A[ -~]*\Z",
        label="Headline",
        max_length=control.LONGEST_HEADLINE,
        required=False,
        strip=True,
        widget=forms.TextInput({"autocomplete": "off"}),
        error_messages={"invalid": "Use plain ASCII characters, on one line."},
    )
    symbol = forms.CharField(label="Symbol", max_length=128, required=False)
    market = market_field(initial=Market.TRQX.value)
    since = clock_field("Since (London time)", required=False, help_text="If empty, the time of sending")

    def clean(self) -> None:
        needed = "symbol" if self.cleaned_data.get("template") else "headline"
        if needed not in self.errors and not self.cleaned_data[needed]:
            self.add_error(needed, forms.ValidationError("This field is required.", code="required"))


def _lit_book_id(state: State, market: Market, symbol: str) -> int | None:
    listing = state.find_listing(market, symbol)
    return None if listing is None else instrument_id(listing, SOURCE_VENUES[market][Book.LIT])


def _headline(fields: Fields) -> str:
    if not fields["template"]:
        return str(fields["headline"])
    if (book_id := client.current().ask(_lit_book_id, fields["market"], fields["symbol"])) is None:
        raise Impossible(f"There is no instrument {fields['symbol']} on {fields['market']}.")
    since = figures.clock(client.now()) if fields["since"] is None else fields["since"].isoformat("seconds")
    return f"{book_id}/{fields['symbol']} {fields['template']} @ {since}"


def _readers() -> list[Session]:
    if wording.is_off(Kind.FIX44):
        raise Impossible("The FIX 4.4 gateway is off.")
    if not (readers := sessions_of(Connection.objects.filter(gateway=Kind.FIX44, news=True))):
        raise Impossible("No CompID takes News. Turn it on among a FIX 4.4 CompID's options.")
    return readers


def _preview(fields: Fields) -> Preview:
    headline, readers = _headline(fields), _readers()
    rows = [[each.row.id, each.owner, "Now" if each.status.online else "At its next logon today"] for each in readers]
    effects = [f"It goes to {figures.several(len(readers), 'CompID')}, and cannot be taken back."]
    pinned = {"to": [each.row.id for each in readers]}
    return Preview(headline, effects, Table(["CompID", "Firm", "Gets it"], rows), pinned=pinned)


def _send(deed: Deed) -> Outcome:
    headline, readers = _headline(deed.fields), deed.pinned["to"]
    record(deed.actor, "send news", headline, after={"to": briefly(readers)})  # first, since only this can be undone
    reached = client.current().gateways(control.send_news, deed.request_id, headline)
    if reached is None:  # an earlier try got as far as the gateway
        return Outcome("That headline had already been sent. It was not sent again.")
    return Outcome(f"Sent to {figures.several(len(reached), 'CompID')}: {headline}")


SEND_NEWS = Action(
    name="send-news",
    title="Send News",
    right=Right.RESPOND,
    form=NewsForm,
    preview=_preview,
    perform=_send,
    home="sessions",
    button="Send",
    template="sessions/news_form.html",
)
