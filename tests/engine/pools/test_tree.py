from random import Random

import pytest

from engine.pools import tree
from engine.pools.pool import FROM_THE_TOP
from tests.engine.desk import p
from tests.engine.pools.shapes import checked_slots, new_slot


@pytest.mark.parametrize("seed", range(2))
def test_a_tree_is_a_sorted_list_that_stays_balanced(seed):
    random, root, slots = Random(seed), None, {}
    for step in range(1000):
        key, growing = random.randrange(-100, 100), step % 500 < 300
        if key not in slots and growing:
            slots[key] = new_slot(key, random.randint(1, 40), random.randint(0, 40), random.randint(1, 9))
            root = tree.insert(root, slots[key], key)
        elif slots and random.random() < 0.5:
            slot = random.choice(list(slots.values()))
            slot.leaves, slot.minimum = random.randint(0, 50), random.randint(0, 50)
            tree.recount(root, slot.key)
        elif slots:
            root = tree.delete(root, slots.pop(random.choice(list(slots))).key)
        in_order = [slots[key] for key in sorted(slots)]
        assert checked_slots(root) == in_order
        after, at_least, at_most = random.choice((FROM_THE_TOP, key)), random.randint(0, 50), random.randint(0, 40)
        able = [slot for slot in in_order if slot.key > after and slot.leaves >= at_least and slot.minimum <= at_most]
        rank = p(random.randint(1, 9))
        assert tree.first(root, after, at_least, at_most, rank) is next(
            (each for each in able if each.rank >= rank), None
        )


@pytest.mark.parametrize("keys", [range(1023), range(1023, 0, -1)], ids=["rising", "falling"])
def test_keys_that_come_in_order_make_a_full_tree(keys):
    root = None
    for key in keys:
        root = tree.insert(root, new_slot(key, 1, 0), key)
    assert len(checked_slots(root)) == 1023
    assert root.height == 10
