from django.urls import path

from console.demo.tour import views

urlpatterns = [
    path("tour/", views.tour_page, name="tour"),
    path("tour/guide/", views.guide_part, name="tour-guide"),
    path("tour/guide/close/", views.close_guide, name="tour-close-guide"),
    path("tour/stop/", views.stop_scene, name="tour-stop"),
    path("tour/scenes/<slug:scene>/play/", views.play_scene, name="tour-play"),
]
