from django.urls import path

from console.operations.summary import views

urlpatterns = [path("summary/", views.summary_page, name="summary")]
