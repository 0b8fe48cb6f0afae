from django.urls import path

from console.operations.sessions import addresses, views

urlpatterns = [
    path("sessions/", views.session_list, name="sessions"),
    path("sessions/<str:comp_id>/", views.session_page, name="session"),
    path("messages/", views.message_list, name="messages"),
    path("dictionaries/<str:dictionary>", addresses.dictionary_file, name="dictionary-file"),
]
