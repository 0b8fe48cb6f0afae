from django.urls import path

from console.portal.changes import views

urlpatterns = [
    path("changes/", views.changes_page, name="portal-changes"),
    path("changes/requests/", views.requests_page, name="portal-requests"),
]
