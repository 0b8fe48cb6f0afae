from django.urls import path

from console.operations.lens import views

urlpatterns = [
    path("lens/", views.front_page, name="lens"),
    path("lens/providers/<str:provider>/", views.provider_page, name="lens-provider"),
    path("lens/parents/", views.parent_list, name="lens-parents"),
    path("lens/children/", views.child_list, name="lens-children"),
    path("lens/faults/", views.fault_list, name="lens-faults"),
]
