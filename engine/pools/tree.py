"""Slots in priority order, in a balanced (AVL) tree that knows the sizes and limits below each node.

A search passes over any subtree whose orders are all too small, all ask for too much, or are all short of the price,
and over one in which exclude-self forbids them all.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from engine.members import Member
    from engine.pools.pool import Slot


class Node:
    def __init__(self, slot: Slot, key: int) -> None:
        self.slot = slot
        self.key = key
        self.left: Node | None = None
        self.right: Node | None = None
        self.height = 1
        self.most_leaves: int = slot.leaves
        self.least_minimum: int = slot.minimum
        self.best_rank: int = slot.rank
        self.owner: Member | None = slot.owner  # if all below are one firm's
        self.all_shun: bool = slot.shuns  # whether all below keep from their own firm's


def insert(node: Node | None, slot: Slot, key: int) -> Node:
    if node is None:
        return Node(slot, key)
    if key < node.key:
        node.left = insert(node.left, slot, key)
    else:
        node.right = insert(node.right, slot, key)
    return _balanced(node)


def delete(node: Node | None, key: int) -> Node | None:
    assert node is not None
    if key < node.key:
        node.left = delete(node.left, key)
    elif key > node.key:
        node.right = delete(node.right, key)
    elif node.left is None or node.right is None:
        return node.right if node.left is None else node.left
    else:
        successor = node.right
        while successor.left is not None:
            successor = successor.left
        node.slot, node.key = successor.slot, successor.key
        node.right = delete(node.right, node.key)
    return _balanced(node)


def recount(node: Node | None, key: int) -> bool:
    """After a change to the sizes of the slot with this key. Returns whether the totals here changed."""
    assert node is not None
    if key != node.key and not recount(node.left if key < node.key else node.right, key):
        return False
    most, least = node.most_leaves, node.least_minimum
    _sum_up(node)
    return most != node.most_leaves or least != node.least_minimum


def first(
    node: Node | None, after: int, at_least: int, at_most: int, rank: int, seeker: Slot | None = None
) -> Slot | None:
    """The first slot behind the key `after` that has `at_least` left, a minimum of `at_most`, and reaches `rank`."""
    while (
        node is not None and node.most_leaves >= at_least and node.least_minimum <= at_most and node.best_rank >= rank
    ):
        if seeker is not None and node.owner is seeker.owner and (seeker.shuns or node.all_shun):
            return None
        if node.key > after:
            found = first(node.left, after, at_least, at_most, rank, seeker)
            if found is not None:
                return found
            slot = node.slot
            fits = slot.leaves >= at_least and slot.minimum <= at_most and slot.rank >= rank
            if fits and (seeker is None or slot.owner is not seeker.owner or not (seeker.shuns or slot.shuns)):
                return slot
        node = node.right
    return None


def _sum_up(node: Node) -> int:
    """Returns how much taller the left side is than the right."""
    left, right = node.left, node.right
    most, least, best = node.slot.leaves, node.slot.minimum, node.slot.rank
    owner: Member | None = node.slot.owner
    all_shun, left_height, right_height = node.slot.shuns, 0, 0
    if left is not None:
        left_height = left.height
        if left.most_leaves > most:
            most = left.most_leaves
        if left.least_minimum < least:
            least = left.least_minimum
        if left.best_rank > best:
            best = left.best_rank
        if left.owner is not owner:
            owner = None
        all_shun = all_shun and left.all_shun
    if right is not None:
        right_height = right.height
        if right.most_leaves > most:
            most = right.most_leaves
        if right.least_minimum < least:
            least = right.least_minimum
        if right.best_rank > best:
            best = right.best_rank
        if right.owner is not owner:
            owner = None
        all_shun = all_shun and right.all_shun
    node.most_leaves, node.least_minimum, node.best_rank = most, least, best
    node.owner, node.all_shun = owner, all_shun
    node.height = 1 + (left_height if left_height > right_height else right_height)
    return left_height - right_height


def _balanced(node: Node) -> Node:
    lean = _sum_up(node)
    if lean > 1 and node.left is not None:
        if _sum_up(node.left) < 0:
            node.left = _turn_left(node.left)
        return _turn_right(node)
    if lean < -1 and node.right is not None:
        if _sum_up(node.right) > 0:
            node.right = _turn_right(node.right)
        return _turn_left(node)
    return node


def _turn_left(node: Node) -> Node:
    top = node.right
    assert top is not None
    node.right, top.left = top.left, node
    _sum_up(node)
    _sum_up(top)
    return top


def _turn_right(node: Node) -> Node:
    top = node.left
    assert top is not None
    node.left, top.right = top.right, node
    _sum_up(node)
    _sum_up(top)
    return top
