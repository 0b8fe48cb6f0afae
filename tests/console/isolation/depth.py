"""Every route, field and role is always tried. `TEAL_ISOLATION=all` tries every combination of them too."""

import os

_ALL = os.environ.get("TEAL_ISOLATION") == "all"


def usually(some, every):
    return every if _ALL else some
