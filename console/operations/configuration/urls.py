from django.urls import path

from console.operations.configuration import calendars, settings

urlpatterns = [
    path("settings/", settings.settings_page, name="settings"),
    path("calendars/", calendars.calendar_list, name="calendars"),
    path("calendars/<slug:primary>/", calendars.calendar_page, name="calendar"),
]
