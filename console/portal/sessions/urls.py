from django.urls import path

from console.portal.sessions import views

urlpatterns = [
    path("sessions/", views.sessions_page, name="portal-sessions"),
    path("sessions/messages/", views.messages_page, name="portal-messages"),
]
