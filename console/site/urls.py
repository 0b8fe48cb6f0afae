from django.urls import include, path

urlpatterns = [
    path("", include("console.accounts.urls")),
    path("", include("console.operations.urls")),
]
