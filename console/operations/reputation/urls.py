from django.urls import path

from console.operations.reputation import views

urlpatterns = [
    path("reputation/", views.reputation, name="reputation"),
    path("reputation/users/<str:comp_id>/", views.user_page, name="reputation-user"),
    path("reputation/assessments/", views.assessment_list, name="assessments"),
    path("reputation/assessments/<int:assessment>/", views.assessment_page, name="assessment"),
]
