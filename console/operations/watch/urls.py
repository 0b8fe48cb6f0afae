from django.urls import path

from console.operations.watch import alerts, health, metrics

urlpatterns = [
    path("alerts/", alerts.alert_list, name="alerts"),
    path("alerts/<int:number>/", alerts.alert_page, name="alert"),
    path("health/", health.health_page, name="health"),
    path("healthz", health.healthz, name="healthz"),
    path("metrics", metrics.metrics, name="metrics"),
]
