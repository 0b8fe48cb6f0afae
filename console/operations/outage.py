"""Turns an engine or a database that cannot answer into a page that says why."""

import logging

from django.db import OperationalError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from venue.errors import Unavailable

log = logging.getLogger(__name__)


class OutagePage(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, Unavailable):
            return render(request, "503.html", {"cause": str(exception)}, status=503)
        if isinstance(exception, OperationalError):
            log.error("The database failed on %s: %s", request.path, exception)
            return render(request, "503.html", {"cause": f"The database cannot be used: {exception}."}, status=503)
        return None
