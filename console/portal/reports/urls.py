from django.urls import path

from console.portal.reports import downloads, views

_REPORT = "reports/<trading_day:trading_day>/<slug:firm_report>"

urlpatterns = [
    path("reports/", views.day_list, name="portal-reports"),
    path(f"{_REPORT}/", views.report_page, name="portal-report"),
    path(f"{_REPORT}.csv", views.report_file, {"download": downloads.csv_download}, "portal-report-csv"),
    path(f"{_REPORT}.xlsx", views.report_file, {"download": downloads.workbook_download}, "portal-report-workbook"),
]
