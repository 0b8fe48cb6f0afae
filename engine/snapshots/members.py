"""Firms and users. Their orders are kept with the instruments."""

from engine.members import Member, Trader
from engine.messages.snapshot import MemberSnapshot, TraderSnapshot
from engine.state import State


def capture_member(member: Member) -> MemberSnapshot:
    nodes = list(member.nodes.values())
    return MemberSnapshot(member.firm, nodes, member.suspended, member.monitor_lost, member.monitor_due, member.killed)


def restore_member(state: State, saved: MemberSnapshot) -> None:
    member = state.members[saved.firm.id] = Member(saved.firm, state.markets[saved.firm.market])
    member.nodes = {node.id: node for node in saved.nodes}
    member.suspended, member.monitor_lost, member.monitor_due = saved.suspended, saved.monitor_lost, saved.monitor_due
    member.killed = saved.killed


def capture_trader(trader: Trader) -> TraderSnapshot:
    reputation = trader.reputation
    return TraderSnapshot(
        user=trader.user,
        suspended=trader.suspended,
        killed=trader.killed,
        traded_value=trader.traded_value,
        score_events=list(reputation.events),
        composite=reputation.composite,
        excluded=reputation.excluded,
        client_events=list(reputation.client_events.items()),
        assessed_tier=reputation.assessed_tier,
        excluded_below=reputation.excluded_below,
        tier_override=reputation.tier_override,
        override_until=reputation.override_until,
    )


def restore_trader(state: State, saved: TraderSnapshot) -> None:
    trader = state.traders[saved.user.id] = Trader(saved.user, state.members[saved.user.firm])
    trader.suspended, trader.killed, trader.traded_value = saved.suspended, saved.killed, saved.traded_value
    reputation = trader.reputation
    reputation.events, reputation.composite = list(saved.score_events), saved.composite
    reputation.client_events, reputation.assessed_tier = dict(saved.client_events), saved.assessed_tier
    reputation.excluded, reputation.excluded_below = saved.excluded, saved.excluded_below
    reputation.tier_override, reputation.override_until = saved.tier_override, saved.override_until
