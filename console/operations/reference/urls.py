from django.urls import path

from console.operations.reference import data_views, upload_views

urlpatterns = [
    path("reference/", upload_views.front_page, name="reference"),
    path("reference/uploads/", upload_views.upload_file, name="reference-upload-file"),
    path("reference/uploads/<int:number>/", upload_views.upload_page, name="reference-upload"),
    path("reference/uploads/<int:number>/errors.csv", upload_views.upload_errors, name="reference-upload-errors"),
    path("reference/scheduled/", upload_views.schedule_page, name="reference-scheduled"),
    path("reference/published/", data_views.published_page, name="reference-published"),
    path("reference/published/<str:file_name>", data_views.download_published, name="reference-published-file"),
    path("reference/data/<slug:slug>/", data_views.data_page, name="reference-data"),
    path("reference/data/<slug:slug>/download/", data_views.download_data, name="reference-data-file"),
    path("reference/data/<slug:slug>/versions/", data_views.versions_page, name="reference-versions"),
    path("reference/versions/<int:number>/", data_views.version_page, name="reference-version"),
    path("reference/versions/<int:number>/download/", data_views.download_version, name="reference-version-file"),
    path(
        "reference/instruments/<market:market>/<str:symbol>/", data_views.instrument_page, name="reference-instrument"
    ),
]
