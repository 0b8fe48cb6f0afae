from django.urls import path

from console.portal.company import people_views

urlpatterns = [
    path("people/", people_views.people, name="portal-people"),
    path("people/<str:username>/", people_views.person, name="portal-person"),
]
