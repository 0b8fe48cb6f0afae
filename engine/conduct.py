"""What market operations can do about conduct in Block Discovery (BD 5.3.6)."""

from typing import Final

from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import (
    AssessTiers,
    ConductCommand,
    Exclude,
    ExcludeCbi,
    OverrideTier,
    Reinstate,
    VoidScore,
)
from engine.messages.events import CbiExclusionChanged, ScoreVoided, TierChanged, TierOverridden, TiersAssessed
from engine.messages.vocabulary import OrderKind
from engine.on_behalf import live_order
from engine.routing.dark_cycle import look_again, set_excluded
from engine.state import State
from engine.tiers import week_end_after
from engine.unlit_order import UnlitOrder

TIERS: Final = (1, 2, 3)
LONGEST_OVERRIDE: Final = 13  # weekly assessments


def manage_conduct(state: State, command: ConductCommand) -> Refusal | None:
    if isinstance(command, ExcludeCbi):
        return _exclude_cbi(state, command)
    if isinstance(command, AssessTiers):
        return _assess_tiers(state, command)
    trader = state.traders.get(command.user)
    if trader is None:
        return _no_user(command.user)
    if isinstance(command, VoidScore):
        return _void_score(state, trader, command)
    if isinstance(command, OverrideTier):
        return _override_tier(state, trader, command)
    return _change_exclusion(state, trader, command)


def cbi_to_change(state: State, order_id: int, excluded: bool) -> UnlitOrder | Refusal:
    order = live_order(state, order_id)
    if not isinstance(order, UnlitOrder) or order.kind is not OrderKind.CBI:
        return Refusal(Code.UNKNOWN_ORDER, f"There is no live CBI {order_id}")
    if order.excluded == excluded:
        return Refusal(Code.ALREADY_SO, f"CBI {order_id} is {'already' if excluded else 'not'} excluded")
    return order


def _no_user(user: str) -> Refusal:
    return Refusal(Code.UNKNOWN_USER, f"There is no user {user}")


def _change_exclusion(state: State, trader: Trader, command: Exclude | Reinstate) -> Refusal | None:
    excluded = isinstance(command, Exclude)
    if trader.reputation.excluded == excluded:
        standing = "already" if excluded else "not"
        return Refusal(Code.ALREADY_SO, f"{trader.id} is {standing} excluded from Block Discovery")
    if not excluded:
        trader.reputation.start_afresh()
    set_excluded(state, trader, excluded, command.by)
    return None


def _exclude_cbi(state: State, command: ExcludeCbi) -> Refusal | None:
    order, ledger = cbi_to_change(state, command.order_id, command.excluded), state.ledger
    if isinstance(order, Refusal):
        return order
    order.excluded, listing = command.excluded, order.listing
    whose = order.firm, order.trader.id, listing.market, listing.symbol
    ledger.events.append(CbiExclusionChanged(ledger.now, *whose, order.id, order.excluded, command.by))
    state.rebook(order)
    if not order.excluded:
        look_again(state, listing)
    return None


def _void_score(state: State, trader: Trader, command: VoidScore) -> Refusal | None:
    reputation, ledger, indication = trader.reputation, state.ledger, command.indication_id
    if indication in reputation.client_events:
        del reputation.client_events[indication]
        ledger.events.append(ScoreVoided(ledger.now, trader.member.id, trader.id, indication, command.by))
        return None
    if not reputation.remembers_bi(indication):
        return Refusal(Code.UNKNOWN_ORDER, f"{trader.id} has no score for indication {indication} that still counts")
    before = reputation.composite
    excluded = reputation.void_bi(indication, trader.user.score_threshold, state.settings)
    ledger.events.append(
        ScoreVoided(ledger.now, trader.member.id, trader.id, indication, command.by, reputation.composite, before)
    )
    if excluded != reputation.excluded:
        set_excluded(state, trader, excluded, None if excluded else command.by)
    return None


def _override_tier(state: State, trader: Trader, command: OverrideTier) -> Refusal | None:
    reputation, now = trader.reputation, state.ledger.now
    before, until = reputation.tier, 0
    if command.tier is None:
        if not reputation.tier_override:
            return Refusal(Code.ALREADY_SO, f"{trader.id}'s tier is not overridden")
    elif command.tier not in TIERS:
        return Refusal(Code.INVALID_VALUE, f"A tier is 1, 2 or 3, not {command.tier}")
    elif not 1 <= command.weeks <= LONGEST_OVERRIDE:
        return Refusal(Code.INVALID_VALUE, f"An override holds for 1 to {LONGEST_OVERRIDE} weeks, not {command.weeks}")
    else:
        until = week_end_after(now, command.weeks)
    reputation.tier_override, reputation.override_until = command.tier or 0, until
    state.ledger.events.append(
        TierOverridden(now, trader.member.id, trader.id, reputation.tier, before, until or None, command.by)
    )
    return None


def _assess_tiers(state: State, command: AssessTiers) -> Refusal | None:
    ledger, until, earned = state.ledger, command.until, {each.user: each.tier for each in command.tiers}
    if until > ledger.now:
        return Refusal(Code.INVALID_VALUE, "A week cannot be assessed before it has ended")
    if until <= state.assessed_until:
        return Refusal(Code.ALREADY_SO, "That week, or a later one, has already been assessed")
    for user, tier in earned.items():
        if user not in state.traders:
            return _no_user(user)
        if tier not in TIERS:
            return Refusal(Code.INVALID_VALUE, f"A tier is 1, 2 or 3, not {tier}")
    state.assessed_until = until
    for trader in state.traders.values():
        reputation, firm = trader.reputation, trader.member.id
        before, overridden = reputation.tier, reputation.tier_override
        reputation.take_assessment(earned.get(trader.id), until, state.settings)
        if overridden and not reputation.tier_override:
            ledger.events.append(TierOverridden(ledger.now, firm, trader.id, reputation.tier, before, None, command.by))
        if reputation.tier != before:
            ledger.events.append(TierChanged(ledger.now, firm, trader.id, reputation.tier, before, until))
    ledger.events.append(TiersAssessed(ledger.now, until))
    return None
