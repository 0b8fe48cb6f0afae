"""A corporate action, now or at the next open."""

from django.urls import reverse

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.operations.reference.instrument_actions import TEMPLATE
from console.operations.reference.instrument_forms import CorporateActionForm, check_revision, held_row, revision_of
from console.operations.reference.refusals import refusing
from console.operations.reference.wording import clashes, effects_at_open, fields_table
from console.presentation import figures
from engine.messages.vocabulary import Market
from engine.prices import format_decimal
from venue import client
from venue.queries.reference import next_open, price_to_adjust
from venue.refdata.datasets import Change, Dataset
from venue.refdata.models import Instrument
from venue.uploads import scheduling
from venue.uploads.applying import day_of
from venue.uploads.corporate_actions import CorporateAction, carry_out, change_for
from venue.uploads.impact import orders_hit
from venue.uploads.kinds import rules_of


def _action(fields: Fields) -> CorporateAction:
    row = held_row(fields)
    check_revision(fields, row)  # or two people could each apply the same ratio
    terms = {name: fields[name] for name in ("symbol", "isin", "name", "price", "old_shares", "new_shares")}
    action = CorporateAction(str(fields["market"]), **terms, held_price=row["reference_price"])
    same = scheduling.waiting().filter(market=action.market, corporate_action__symbol=action.symbol)
    if same.exists():
        raise Impossible(f"A corporate action in {action.symbol} is waiting for the open. Call that one off first.")
    return action


def _summary(action: CorporateAction) -> str:
    parts = {
        f"ISIN {action.isin}": action.isin,
        f"name {action.name}": action.name,
        f"reference price {figures.price(action.price)}": action.price,
        f"{action.new_shares} new for {action.old_shares} old": action.old_shares,
    }
    return ", ".join(words for words, given in parts.items() if given)


@refusing()
def _preview(fields: Fields) -> Preview:
    action, engine, now = _action(fields), client.current(), client.now()
    dataset, price = (
        Dataset("instruments", action.market),
        engine.ask(price_to_adjust, Market(action.market), action.symbol),
    )
    change = change_for(action, price)
    if change.before == change.after and not action.sets_price:
        raise Impossible("Nothing is different yet.")
    rules_of(dataset).check([change], day_of(now))
    if action.sets_price:
        change = Change(change.key, (change.before or {}) | {"reference_price": format_decimal(price)}, change.after)
    live = figures.several(sum(hit.live for hit in orders_hit(dataset, [change])), "live order")
    if fields["when"] == "open":
        effects = effects_at_open(engine.ask(next_open, now))[:1]
        if action.old_shares:
            effects.append("The ratio adjusts the closing price, so the figure above is only a guide.")
    elif action.sets_price:
        effects = [
            f"Expires {live}, in every book, since they were entered at the old price.",
            "The collars move at once. Tomorrow starts from this price, unless a trade or a closing price follows it.",
        ]
    else:
        effects = [f"Leaves {live} in the book."]
    effects += clashes(dataset, change) if fields["when"] == "now" else []
    others = Instrument.objects.filter(symbol=action.symbol, listed=True).exclude(market=action.market)
    effects += [
        f"{other.symbol} is also listed on {other.market}, which needs an action of its own." for other in others
    ]
    return Preview(f"{action.symbol} on {action.market}: {_summary(action)}", effects, fields_table(change))


def _perform(deed: Deed) -> Outcome:
    action, engine = _action(deed.fields), client.current()
    if deed.fields["when"] == "open":
        day = engine.ask(next_open, deed.at)
        scheduling.put_off_corporate_action(deed.actor, action, _summary(action), day)
        return Outcome(f"The corporate action in {action.symbol} waits for the open of {day}.", reverse("reference"))
    version = carry_out(deed.actor, action, engine.ask(price_to_adjust, Market(action.market), action.symbol))
    price = f" Its reference price is {held_row(deed.fields)['reference_price']}." if action.sets_price else ""
    return Outcome(f"The corporate action in {action.symbol} is applied, as version {version.pk}.{price}")


CORPORATE_ACTION = Action(
    name="corporate-action",
    title="Apply a corporate action",
    right=Right.CONFIGURE,
    form=CorporateActionForm,
    preview=_preview,
    perform=_perform,
    home="reference",
    button="Apply",
    current=lambda named: {"revision": revision_of(held_row(named))},
    template=TEMPLATE,
)
