import pytest
from msgspec.structs import replace

from engine.messages.vocabulary import Market
from tests.engine.desk import ACME


@pytest.fixture
def market(running):
    """Besides ACME: BOLT on both markets, and COGl in London and in partition 2."""
    bolt = replace(ACME, symbol="BOLT")
    running.configure(
        bolt, replace(bolt, market=Market.TQEX), replace(ACME, symbol="COGl", primary="XLON", partition=2)
    )
    return running


@pytest.fixture
def preview(operator):
    """What the dialog would show: the preview, or why there is none."""

    def preview(name, **fields):
        context = operator.post(f"/actions/{name}/preview/", fields).context
        return context.get("preview") or " ".join(context["problems"])

    return preview
