from django.urls import path

from console.portal.matching import views

urlpatterns = [
    path("matching/", views.matching, name="portal-matching"),
    path("matching/examples/sep/", views.example, {"panel": "sep"}, name="portal-sep-example"),
    path("matching/examples/priority/", views.example, {"panel": "priority"}, name="portal-priority-example"),
]
