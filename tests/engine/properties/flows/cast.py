"""The instruments and members of a flow. Large in scale is about 1,000 shares, so that most orders are near it."""

from engine.messages.definitions import (
    Defaults,
    Firm,
    Instrument,
    RiskLimits,
    TickBand,
    TickTable,
    User,
    fully_cleared,
)
from engine.messages.settings import Settings
from engine.messages.vocabulary import Access, ExecInstruction, Market, MinimumSize, Owner, SelfExecution
from tests.engine.desk import p

PAR, TICK = p(100), p("0.01")
INSTRUMENTS = (
    Instrument(Market.TRQX, "ACME", "EUR", "XPAR", PAR, "cent", p(100_000), segment="FR"),
    Instrument(Market.TRQX, "BOLT", "GBX", "XLON", PAR, "cent", p(100_001), segment="GB", partition=2),
    Instrument(Market.TQEX, "ACME", "EUR", "XPAR", PAR, "cent", p(100_000), segment="FR"),
)
FIRMS = {"A": Market.TRQX, "B": Market.TRQX, "C": Market.TRQX, "E": Market.TQEX}
USERS = ("A1", "A2", "A3", "B1", "B2", "C1", "E1", "E2")


def tick_table(tick=TICK):
    return TickTable("cent", (TickBand(0, tick),), p(1_000_000))


def settings(random):
    return Settings(
        feed_stale_after=random.choice((0, 0, 0, 30_000_000)),
        auction_repeats=random.choice((0, 1, 3, 3)),
        scores_counted=random.choice((2, 5, 100)),
        max_score_threshold=random.choice((15, 70)),
    )


def firm(random, name):
    return Firm(name, FIRMS[name], *(random.random() < chance for chance in (0.6, 0.7, 0.7)))


def user(random, name, most_threshold):
    def sometimes(*values, usually=None):
        return random.choice(values) if random.random() < 0.15 else usually

    return User(
        name,
        name[0],
        sep_group=random.choice(("", "", "g", "g", "h")),
        sep=random.choice(list(SelfExecution)),
        access=sometimes(Access.SPONSORED, usually=Access.MEMBER),
        member_group=random.choice(("", "m", "m", "n")),
        retail=True,
        retail_lp=True,
        client_blocks=True,
        score_threshold=sometimes(most_threshold, usually=0),
        deferred_cancel=random.random() < 0.5,
        cancel_on_disconnect=random.random() < 0.5,
        defaults=Defaults(
            exec_instruction=sometimes(*ExecInstruction, usually=ExecInstruction.CONTINUOUS_AND_UNCROSS),
            bdn=sometimes(True, usually=False),
            minimum_size=random.choice((None, MinimumSize.FIRST_FILL, *MinimumSize)),
            owner=sometimes(*Owner),
            meets_cbis=sometimes(False, usually=True),
        ),
        limits=random.choice((RiskLimits(), RiskLimits(p(110_000)), RiskLimits(None, p(9_000_000)))),
    )


def definitions(random):
    chosen = settings(random)
    members = [each for name in FIRMS for each in (firm(random, name), fully_cleared(name))]
    users = [user(random, name, chosen.max_score_threshold) for name in USERS]
    return chosen, tick_table(), *INSTRUMENTS, *members, *users
