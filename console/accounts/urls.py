from django.urls import path

from console.accounts import own_sign_in, sign_in, views

urlpatterns = [
    path("sign-in/", sign_in.sign_in, name="sign-in"),
    path("sign-in/code/", sign_in.sign_in_code, name="sign-in-code"),
    path("sign-out/", sign_in.sign_out, name="sign-out"),
    path("account/", views.account, name="account"),
    path("account/password/", own_sign_in.change_password, name="change-password"),
    path("account/two-factor/", own_sign_in.two_factor, name="two-factor"),
    path("users/", views.user_list, name="users"),
    path("users/<str:username>/", views.user_page, name="user"),
]
