"""Firms and users. Their orders are kept with the instruments."""

from engine.members import Member, Trader
from engine.messages.snapshot import MemberSnapshot, TraderSnapshot
from engine.state import State


def capture_member(member: Member) -> MemberSnapshot:
    nodes = list(member.nodes.values())
    return MemberSnapshot(member.firm, nodes, member.suspended, member.monitor_lost, member.monitor_due)


def restore_member(state: State, saved: MemberSnapshot) -> None:
    member = state.members[saved.firm.id] = Member(saved.firm, state.markets[saved.firm.market])
    member.nodes = {node.id: node for node in saved.nodes}
    member.suspended, member.monitor_lost, member.monitor_due = saved.suspended, saved.monitor_lost, saved.monitor_due


def capture_trader(trader: Trader) -> TraderSnapshot:
    reputation = trader.reputation
    return TraderSnapshot(
        user=trader.user,
        suspended=trader.suspended,
        traded_value=trader.traded_value,
        score_events=list(reputation.events),
        composite=reputation.composite,
        excluded=reputation.excluded,
        client_scores=list(reputation.client_scores),
        tier=reputation.tier,
    )


def restore_trader(state: State, saved: TraderSnapshot) -> None:
    trader = state.traders[saved.user.id] = Trader(saved.user, state.members[saved.user.firm])
    trader.suspended, trader.traded_value = saved.suspended, saved.traded_value
    reputation = trader.reputation
    reputation.events, reputation.composite = list(saved.score_events), saved.composite
    reputation.client_scores, reputation.tier = list(saved.client_scores), saved.tier
    reputation.excluded = saved.excluded
