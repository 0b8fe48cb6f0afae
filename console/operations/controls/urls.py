from django.urls import path

from console.operations.controls import board, members

urlpatterns = [
    path("halts/", board.board, name="halts"),
    path("members/", members.member_list, name="members"),
    path("members/<str:firm>/", members.member_page, name="member"),
]
