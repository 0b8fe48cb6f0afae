from django.urls import path

from console.portal.company import people_views, profile_views, registration_views

urlpatterns = [
    path("company/", profile_views.company, name="portal-company"),
    path("people/", people_views.people, name="portal-people"),
    path("people/<str:username>/", people_views.person, name="portal-person"),
    path("registrations/", registration_views.overview, name="portal-registrations"),
    path("registrations/market-making.csv", registration_views.instruments_file, name="portal-market-making-file"),
    path("registrations/short-codes/", registration_views.mappings, name="portal-short-codes"),
    path("registrations/short-codes.csv", registration_views.mappings_file, name="portal-short-codes-file"),
    path("registrations/unmapped-codes.csv", registration_views.unmapped_file, name="portal-unmapped-codes-file"),
    path("registrations/uploads/", registration_views.take_upload, name="portal-take-upload"),
    path("registrations/uploads/<uuid:upload_id>/", registration_views.upload_page, name="portal-upload"),
]
