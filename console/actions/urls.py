from functools import partial

from django.urls import URLPattern, path

from console.accounts.rights import requires
from console.actions import approval_views, views
from console.actions.catalogue import BY_NAME
from console.actions.definition import Action


def _routes(action: Action) -> list[URLPattern]:
    page, preview = (
        requires(action.right)(partial(view, action=action)) for view in (views.action_page, views.preview_part)
    )
    return [
        path(f"actions/{action.name}/", page, name=action.route),
        path(f"actions/{action.name}/preview/", preview, name=f"{action.route}-preview"),
    ]


urlpatterns = [
    *(route for action in BY_NAME.values() for route in _routes(action)),
    path("approvals/", approval_views.approval_list, name="approvals"),
    path("approvals/<int:number>/", approval_views.decide, name="decide"),
]
