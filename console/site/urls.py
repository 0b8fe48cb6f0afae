from django.urls import include, path

_AREAS = ("controls", "watch", "reference", "configuration", "end_of_day")

urlpatterns = [
    path("", include("console.accounts.urls")),
    path("", include("console.operations.urls")),
    *(path("", include(f"console.operations.{area}.urls")) for area in _AREAS),
    path("", include("console.actions.urls")),
    path("", include("console.public.urls")),
    path("", include("console.api.urls")),
]
