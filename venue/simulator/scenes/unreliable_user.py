from copy import copy

from engine.london import SECOND
from engine.messages.codes import Code
from engine.messages.commands import Exclude, Reinstate
from engine.messages.events import ExclusionChanged, Rejected, Scored, SubmissionRequest
from venue.alerts.models import Kind
from venue.simulator.scenes.happened import Happened
from venue.simulator.scenes.members import CROW, OWL
from venue.simulator.scenes.orders import BUY, SELL, firm_up, indication
from venue.simulator.scenes.script import Link, Scene, Script
from venue.simulator.scenes.stage import Stage
from venue.simulator.scenes.telling import order_link, quoted

_INDICATED = 20_000
_MISSES = ("Next time Crow does not answer at all", "Crow lets Owl down again", "And again")


async def script(stage: Stage) -> Script:
    await _start_afresh(stage)
    settings, threshold = await stage.read(lambda state: (state.settings, state.traders[CROW].user.score_threshold))
    a_call = (settings.call_wait + settings.call_random) / SECOND
    since_the_start = stage.from_now()
    stage.say(
        "An indication that is not honoured could be a way to fish for secrets, so every answer is scored out of 100. "
        f"Crow must keep its average at {threshold} or more."
    )
    yield 5

    match = await _match(stage, crow_commits=2_000)
    yield a_call
    scored = _crows_score(match)
    stage.say(
        f"Crow indicates {scored.indicated:,} shares, but commits to only {scored.firmed_up:,}. "
        f"It scores {scored.score}.",
        Link("The indication", "order", scored.indication_id),
    )
    yield 3

    for miss in _MISSES:
        match = await _match(stage, crow_commits=0)
        yield a_call
        scored = _crows_score(match)
        stage.say(f"{miss}. It scores {scored.score}, and its average falls to {scored.composite}.")
        if since_the_start.all(ExclusionChanged):
            break
        yield 2

    since_the_start.one(ExclusionChanged, f"Crow to be excluded below {threshold}", lambda each: each.excluded)
    yield 2
    attempt = await stage.send(indication(CROW, SELL, _INDICATED))
    rejected = attempt.one(Rejected, "Crow's indication to be rejected", lambda each: each.code is Code.EXCLUDED)
    stage.say(
        f"That is below {threshold}, so the engine has shut Crow out. "
        f"Its next indication is refused: {quoted(rejected)}",
        order_link(rejected, "The rejected indication"),
        *await stage.alert(Kind.EXCLUSION, CROW),
        Link("Its scores", "reputation-user", CROW),
    )
    yield 3


async def _start_afresh(stage: Stage) -> None:
    """Only a reinstatement starts a new history of scores."""
    why, crows = "To start its score afresh", await stage.read(lambda state: copy(state.traders[CROW].reputation))
    if crows.events and not crows.excluded:
        await stage.send(Exclude(stage.authority(why), CROW))
    if crows.events or crows.excluded:
        await stage.send(Reinstate(stage.authority(why), CROW))


async def _match(stage: Stage, crow_commits: int) -> Happened:
    """Owl always firms up in full."""
    match = await stage.send(indication(OWL, BUY, _INDICATED), indication(CROW, SELL, _INDICATED))
    owls = match.one(SubmissionRequest, "Owl to be asked to firm up", lambda each: each.order.terms.user == OWL)
    crows = match.one(SubmissionRequest, "Crow to be asked to firm up", lambda each: each.order.terms.user == CROW)
    await stage.place(firm_up(owls), *([firm_up(crows, crow_commits)] if crow_commits else []))
    return match


def _crows_score(match: Happened) -> Scored:
    return match.one(Scored, "Crow's answer to be scored", lambda each: each.user == CROW and each.score is not None)


SCENE = Scene(
    "unreliable-user",
    "An unreliable user excluded",
    "Whoever keeps saying “I might” and then backs out loses the right to ask.",
    "Watch TOUR-CROW's outcomes and scores on the timeline, beside TOUR-OWL, which always commits.",
    "blocks",
    script,
)
