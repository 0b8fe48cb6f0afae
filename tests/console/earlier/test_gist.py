import pytest

from console.operations.sessions.gist import gist
from venue.gateways.fix.fix44.gateway import Fix44Gateway


@pytest.mark.parametrize(
    ("body", "line"),
    [
        ("35=8|150=D|11=peg|54=1|38=50|55=ACME|44=101|839=99.5", "Restated · peg · Buy 50 ACME at 99.5"),
        ("35=i|117=Q1|296=1|302=1|295=1|299=E1|55=ACME", "Q1 · ACME"),
        ("35=b|117=Q1|297=5|58=Off tick", "Rejected · Q1 · Off tick"),
        ("35=B|148=Back at noon", "Back at noon"),
    ],
)
def test_the_log_sums_up_a_repricing_a_quote_and_a_headline(body, line):
    assert gist(Fix44Gateway.decode(f"8=FIX.4.4|9=0|{body}|10=000|".replace("|", "\x01").encode())) == line
