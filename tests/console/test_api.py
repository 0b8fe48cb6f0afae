"""What the whole API shares, against a real demo."""

import json
import os
import subprocess
import sys
import uuid
from collections import defaultdict
from http.client import HTTPConnection
from pathlib import Path

import pytest
from ninja.openapi.schema import OpenAPISchema

from console.actions.catalogue import BY_NAME
from console.api.urls import api
from console.portal.forms import FirmForm
from console.site.bodies import MAX_BODY_BYTES
from tests.processes import Server, environment

# Examples for each operation. A deeper run: TEAL_FUZZ=100 pytest tests/console/test_api.py
EXAMPLES = int(os.environ.get("TEAL_FUZZ", "2"))


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("api") / "data", "demo") as server:
        yield server
        assert "Traceback" not in server.output, server.output


def token(server, role):
    if role == "feed":
        return server.details["feed_token"]
    return next(account["api_token"] for account in server.details["accounts"] if account["role"] == role)


def call(server, path, body=None, role="operator", headers=None):
    connection = HTTPConnection("127.0.0.1", server.port, timeout=30)
    headers = {"Authorization": f"Bearer {token(server, role)}"} if headers is None else headers
    text = body if body is None or isinstance(body, bytes) else json.dumps(body)
    connection.request("GET" if body is None else "POST", f"/api/v1/{path}", text, headers)
    response = connection.getresponse()
    return response.status, json.loads(response.read())


def halt(**fields):
    return {"market": "TRQX", "symbol": "HRNl", "reason": "news", "request_id": str(uuid.uuid4())} | fields


def test_an_action_acts_once_and_answers_with_the_engines_word(server):
    body = halt()
    status, answer = call(server, "actions/halt", body)
    assert (status, answer["status"], "halted at" in answer["message"]) == (200, "done", True)
    assert call(server, "actions/resume", halt())[0] == 200
    assert call(server, "actions/halt", body)[1]["status"] == "repeated"
    assert call(server, "actions/resume", halt()) == (409, {"error": "HRNl is not halted.", "fields": {}})


@pytest.mark.parametrize(("wrong", "field"), [({"symbl": "x"}, "symbl"), ({"reason": " "}, "reason")])
def test_a_bad_field_is_named_and_nothing_changes(server, wrong, field):
    status, problem = call(server, "actions/halt", halt(**wrong))
    assert (status, list(problem["fields"])) == (400, [field])
    assert call(server, "actions/resume", halt())[0] == 409


def test_a_session_is_no_token(server):
    cookies = "; ".join(f"{name}={value}" for name, value in server.sign_in("operator").cookies().items())
    assert call(server, "approvals", headers={"Cookie": cookies})[0] == 401


def test_an_unknown_route_and_a_body_that_is_not_json_get_json(server):
    assert call(server, "nothing")[0] == 404
    assert call(server, "actions/halt", b"{")[0] == 400
    assert call(server, "actions/halt", b" " * 3_000_000)[0] == 413


def test_a_body_past_the_limit_is_refused_before_it_is_sent(server):
    status, problem = call(server, "actions/halt", b"", headers={"Content-Length": str(MAX_BODY_BYTES + 1)})
    assert (status, "at most 50 MB" in problem["error"]) == (413, True)


def test_every_list_is_paged(server):
    document = call(server, "openapi.json")[1]
    for path, methods in document["paths"].items():
        for operation in methods.values():
            schema = (
                operation["responses"].get("200", {}).get("content", {}).get("application/json", {}).get("schema", {})
            )
            assert schema.get("type") != "array", path
            if "/Page_" in schema.get("$ref", ""):
                assert {"limit", "cursor"} <= {each["name"] for each in operation["parameters"]}, path


def test_no_two_schemas_share_a_name():
    """The document would keep one, and describe the other's answers wrongly."""
    shapes = defaultdict(set)

    class Watched(OpenAPISchema):
        def add_schema_definitions(self, definitions):
            for name, schema in definitions.items():
                shapes[name].add((*schema.get("properties", ()), *schema.get("enum", ())))

    Watched(api, "/")
    assert len(shapes) > len(BY_NAME)
    assert [name for name, each in shapes.items() if len(each) > 1] == []


FEED = "^/api/v1/feed"
ENDS_A_TOKEN = "^/api/v1/actions/(revoke-token|revoke-user|change-role|require-two-factor)$"  # so these go last
PORTAL = "^/api/v1/firms/"
ENDS_A_MEMBERS_TOKEN = "portal-(user|role|password|two-factor|token)$"
OF_A_MEMBER = "|".join(name for name, action in BY_NAME.items() if issubclass(action.form, FirmForm))
DEMO = "^/api/v1/demo/"  # a jump of the clock would leave the others a shut market
RESET = "^/api/v1/demo/reset$"  # it restarts the server
RUNS = {
    "feed": ("feed", ["--include-path-regex", FEED]),
    "member": (
        "member_admin",
        [
            *("--include-path-regex", f"{PORTAL}|^/api/v1/actions/({OF_A_MEMBER})(/preview)?$"),
            *("--exclude-path-regex", ENDS_A_MEMBERS_TOKEN),
        ],
    ),
    "desk": ("supervisor", ["--exclude-path-regex", f"{FEED}|{PORTAL}|{DEMO}|{ENDS_A_TOKEN}"]),
    "demo": ("supervisor", ["--include-path-regex", DEMO, "--exclude-path-regex", RESET]),
    "accounts": ("supervisor", ["--include-path-regex", ENDS_A_TOKEN]),
}


@pytest.mark.parametrize("part", RUNS)
@pytest.mark.slow
def test_schemathesis_finds_no_server_error_and_no_answer_outside_the_schema(server, tmp_path, part):
    role, paths = RUNS[part]
    assert call(server, "approvals", role="supervisor")[0] == 200, "an earlier run lost its token"
    if part == "member":  # any other firm would be refused at the door
        (tmp_path / "schemathesis.toml").write_text('[parameters]\n"path.firm" = "GANNET"\n"body.firm" = "GANNET"\n')
    run = [Path(sys.executable).with_name("schemathesis"), "run", f"{server.url}/api/v1/openapi.json"]
    run += ["--header", f"Authorization: Bearer {token(server, role)}", *paths]
    run += ["--checks", "not_a_server_error,status_code_conformance,response_schema_conformance"]
    run += ["--phases", "fuzzing" if EXAMPLES < 10 else "coverage,fuzzing", "--max-examples", str(EXAMPLES)]
    run += ["--seed", "1", "--no-shrink", "--suppress-health-check", "all", "--warnings", "off", "--no-color"]
    variables = environment() | {"NO_PROXY": "127.0.0.1"}
    result = subprocess.run(run, cwd=tmp_path, env=variables, capture_output=True, text=True, timeout=3_000)
    assert result.returncode == 0, result.stdout[-20_000:] + result.stderr
    if part == "member":  # it got past the door, both to read and to act
        history = call(server, "firms/GANNET/history?limit=1000", role=role)[1]["items"]
        assert {each["action"] for each in history if each["who"] == role} > {"download long codes"}
