"""What the Risk screen and the engine say."""

import re

from django.utils.html import strip_tags

from engine.messages.events import Rejected


def words(response):
    assert response.status_code == 200
    return " ".join(strip_tags(response.text.replace("><", "> <")).replace("&#x27;", "'").split())


def screen(client):
    """Without the frame, which holds the clock."""
    text = words(client.get("/portal/A/risk/"))
    return text[text.index("Risk Limits, restricted") :]


def revision(client, action, comp_id):
    page = client.get(f"/actions/{action}/", {"firm": "A", "comp_id": comp_id}).text
    return re.search(r'name="revision" value="(\w+)"', page)[1]


def verdict(running, user="A1", quantity=10, **terms):
    answer = running.order("buy", "b", quantity, 99, user=user, **terms)[0]
    return answer.code.name if isinstance(answer, Rejected) else "accepted"


def indicate(running):
    assert verdict(running, "A-FUND", 6_000, book="dark", kind="cbi") == "accepted"
