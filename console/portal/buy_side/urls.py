from django.urls import path

from console.portal.buy_side import views

urlpatterns = [
    path("blocks/", views.blocks, name="portal-blocks"),
    path("blocks/requests/", views.requests_part, name="portal-block-requests"),
]
