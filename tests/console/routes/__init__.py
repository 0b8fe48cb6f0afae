"""Who may use each route, by area. `WHO_MAY` is by route name, `ACTIONS` by action name, and `API` by operation ID.

`sample(running)` gives a value for each of the area's URL parameters. What it names need not exist.
"""

STAFF = {"supervisor", "operator", "auditor"}
ACTORS = {"supervisor", "operator"}
SUPERVISOR = {"supervisor"}
ADMIN = {"member_admin"}
OF_THE_FIRM = {*ADMIN, "member_trader"}
MEMBERS = {*OF_THE_FIRM, "buy_side"}
SIGNED_IN = STAFF | MEMBERS
SEE_SET_UP = STAFF | OF_THE_FIRM
SET_UP = ACTORS | ADMIN
EVERYONE = {*SIGNED_IN, "feed", "visitor"}
