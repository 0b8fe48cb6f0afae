from django.urls import path

from console.portal.scores import views

urlpatterns = [
    path("scores/", views.scores, name="portal-scores"),
    path("scores/<str:comp_id>/", views.scores, name="portal-scores-of"),
]
