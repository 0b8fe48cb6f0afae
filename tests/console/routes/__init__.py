"""Who may use each route, by area. `WHO_MAY` is by route name, `ACTIONS` by action name, and `API` by operation ID.

`sample(running)` gives a value for each of the area's URL parameters. What it names need not exist.
"""

STAFF = {"supervisor", "operator", "auditor"}
ACTORS = {"supervisor", "operator"}
SUPERVISOR = {"supervisor"}
EVERYONE = {*STAFF, "feed", "visitor"}
