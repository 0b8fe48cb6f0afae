from tests.console.routes import ACTORS, EVERYONE, SIGNED_IN

DEMO_ONLY = True
WHO_MAY = {"demo-press": ACTORS, "demo-reset": ACTORS, "demo-sign-in": EVERYONE}
ACTIONS = {}
API = {"demo_clock": SIGNED_IN, "press_demo_button": ACTORS, "reset_demo": ACTORS}


def sample(running):
    return {}
