from django.urls import path

from console.demo.controls import roles, views

urlpatterns = [
    path("demo/press/", views.press, name="demo-press"),
    path("demo/reset/", views.reset, name="demo-reset"),
    path("demo/sign-in/", roles.one_click, name="demo-sign-in"),
]
