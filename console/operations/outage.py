"""Turns an engine that cannot answer into a page that says why."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from venue.errors import Unavailable


class OutagePage(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, Unavailable):
            return render(request, "503.html", {"cause": str(exception)}, status=503)
        return None
