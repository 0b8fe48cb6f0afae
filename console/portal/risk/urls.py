from django.urls import path

from console.portal.risk import views

urlpatterns = [path("risk/", views.risk_page, name="portal-risk")]
