from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from venue.records.moment import forgotten_until


def not_on_record(request: HttpRequest, kind: str, name: str) -> HttpResponse:
    context = {"kind": kind, "name": name, "forgotten_until": forgotten_until()}
    return render(request, "operations/not_on_record.html", context, status=404)
