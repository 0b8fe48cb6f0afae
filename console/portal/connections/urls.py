from django.urls import path

from console.portal.connections import views

urlpatterns = [
    path("connections/", views.connections_page, name="portal-connections"),
    path("connections/<str:comp_id>/", views.comp_id_page, name="portal-comp-id"),
]
