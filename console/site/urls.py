from django.urls import include, path

from console.portal.overview import overview

_AREAS = ("lens", "controls", "watch", "reference", "configuration", "end_of_day", "reputation", "summary", "sessions")
_OF_THE_PORTAL = (
    *("matching", "connections", "sessions", "company", "risk"),
    *("trading", "buy_side", "reports", "scores", "changes"),
)

urlpatterns = [
    path("", include("console.accounts.urls")),
    path("", include("console.operations.urls")),
    *(path("", include(f"console.operations.{area}.urls")) for area in _AREAS),
    path("portal/<str:firm>/", overview, name="portal"),
    *(path("portal/<str:firm>/", include(f"console.portal.{area}.urls")) for area in _OF_THE_PORTAL),
    path("", include("console.demo.tour.urls")),
    path("", include("console.demo.controls.urls")),
    path("", include("console.actions.urls")),
    path("", include("console.public.urls")),
    path("", include("console.api.urls")),
]
