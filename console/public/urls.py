from django.urls import path

from console.public import operator_views, views

urlpatterns = [
    path("status/", views.status, name="status"),
    path("status/subscribe/", views.subscribe, name="subscribe"),
    path("status/confirm/<slug:token>/", views.confirm, name="confirm"),
    path("status/unsubscribe/<slug:token>/", views.unsubscribe, name="unsubscribe"),
    path("incidents/", operator_views.incidents, name="incidents"),
]
