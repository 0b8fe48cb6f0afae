"""The scenes, in the order of the tour."""

from venue.simulator.scenes import (
    block,
    close,
    erroneous_trade,
    fat_finger,
    halt,
    member_priority,
    retail_auction,
    self_execution,
    stale_feed,
    unreliable_user,
)

SCENES = (
    fat_finger.SCENE,
    halt.SCENE,
    erroneous_trade.SCENE,
    block.SCENE,
    unreliable_user.SCENE,
    self_execution.SCENE,
    member_priority.SCENE,
    retail_auction.SCENE,
    stale_feed.SCENE,
    close.SCENE,
)
BY_NAME = {scene.name: scene for scene in SCENES}
