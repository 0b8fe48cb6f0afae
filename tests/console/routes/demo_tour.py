from tests.console.routes import ACTORS, STAFF

DEMO_ONLY = True
WHO_MAY = dict.fromkeys(["tour", "tour-guide", "tour-close-guide"], STAFF) | {"tour-play": ACTORS, "tour-stop": ACTORS}
ACTIONS = {}
API = {"get_tour": STAFF, "play_tour_scene": ACTORS, "stop_tour_scene": ACTORS}


def sample(running):
    return {"scene": "halt"}
