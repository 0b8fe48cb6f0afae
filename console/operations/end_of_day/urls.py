from django.urls import path, register_converter

from console.operations.end_of_day import views
from console.operations.end_of_day.days import DayConverter

register_converter(DayConverter, "trading_day")

_DAY = "end-of-day/<trading_day:trading_day>/"

urlpatterns = [
    path("end-of-day/", views.day_list, name="end-of-day"),
    path("end-of-day/tariff/", views.tariff, name="tariff"),
    path("end-of-day/short-codes/", views.short_codes, name="short-codes"),
    path(_DAY, views.day_reports, name="day-reports"),
    path(_DAY + "files/<slug:file_key>.csv", views.day_file, name="day-file"),
    path(_DAY + "<slug:report_name>/", views.day_report, name="day-report"),
    path(_DAY + "<slug:report_name>.xlsx", views.day_workbook, name="day-workbook"),
]
