"""Every way in, from the URL resolver, the OpenAPI schema and the catalogue of actions."""

import re
from functools import cache
from itertools import product
from typing import NamedTuple
from unittest import mock
from urllib.parse import quote

from django.http import QueryDict
from django.urls import get_resolver

from console.accounts.rights import Right
from console.actions.catalogue import BY_NAME
from console.api.urls import api
from tests.console.test_permissions import routes


class Door(NamedTuple):
    name: str
    method: str
    path: str  # with {parameters}
    right: Right
    queries: tuple[str, ...] = ()  # an operation's

    @property
    def parameters(self):
        return re.findall(r"{(\w+)}", self.path)

    @property
    def is_page(self):
        return not self.path.startswith("/api/")

    def url(self, values):
        return self.path.format(**{name: quote(str(values[name]), safe=":") for name in self.parameters})

    def fillings(self, values_of):
        """Every combination, given the values of each parameter."""
        names = self.parameters
        return [dict(zip(names, each, strict=True)) for each in product(*map(values_of, names))]


def _pages():
    of_actions = {action.route + part for action in BY_NAME.values() for part in ("", "-preview")}
    for route in (each for each in routes() if each.name not in of_actions):
        (path, _), *_ = get_resolver().reverse_dict[route.name][0]
        yield Door(route.name, "get", "/" + re.sub(r"%\((\w+)\)s", r"{\1}", path), route.callback.required_right)


def _operations():
    views = (view for router in api._get_bound_routers() for view in router.path_operations.values())
    rights = {
        each.operation_id or each.view_func.__name__: next((auth.right for auth in each.auth_callbacks), Right.PUBLIC)
        for view in views
        for each in view.operations
    }
    for path, methods in api.get_openapi_schema()["paths"].items():
        for method, operation in methods.items():
            name = operation["operationId"]
            if name.removesuffix("-preview") not in BY_NAME:
                queries = tuple(each["name"] for each in operation["parameters"] if each["in"] == "query")
                yield Door(name, method, path, rights[name], queries)


@cache
def _all():
    return [*_pages(), *_operations()]


def doors(caller):
    """Those that open to the caller, less the actions. `test_permissions.py` shows that the rest stay shut."""
    return [door for door in _all() if door.right in caller.rights]


def actions(caller):
    return [action for action in BY_NAME.values() if action.right in caller.rights]


def queries_of(caller, door, values):
    """A page declares none, so its view is watched for the names that it looks up in the query string."""
    if not door.is_page:
        return door.queries
    names = set()

    def noting(method):
        def look(self, name, *rest):
            names.update([name] if "watched" in self.keys() else [])
            return method(self, name, *rest)

        return look

    looks = {name: noting(getattr(QueryDict, name)) for name in ("__getitem__", "__contains__", "getlist")}
    with mock.patch.multiple(QueryDict, **looks):
        caller.ask("get", door.url(values), {"watched": ""})
    return sorted(names - {"watched"})
