"""A site behind a TLS proxy, and the files that deploy it."""

import logging
import re

import pytest
import yaml

from benchmarks.servers import command, environment, new_token, serving
from brakeweb.operations.logs import Formatter
from tests.helpers import ISSUABLE
from tests.trains import ROOT, SPECIMEN

PRODUCTION = {
    "BRAKEWEB_PUBLIC_URL": "https://brakes.example.org",
    "BRAKEWEB_SECRET_KEY": "a secret key for this test alone, of fifty letters or more",
    "BRAKEWEB_OPEN_CHECKS": "0",
}
PROXIED = {"Host": "brakes.example.org", "X_Forwarded_Proto": "https", "X_Forwarded_For": "192.0.2.1"}


def test_deployment_checks_are_clean(tmp_path):
    done = command(environment(tmp_path, **PRODUCTION), "manage", "check", "--deploy", "--fail-level", "WARNING")
    assert (done.returncode, done.stderr) == (0, "")


def test_behind_a_proxy(tmp_path):
    env = environment(tmp_path, **PRODUCTION)
    token = new_token(env)
    with serving(env) as server:
        assert server.call("/login/").headers["Location"] == "https://brakes.example.org/login/"
        assert server.call("/login/", **PROXIED | {"Host": "other.example.org"}).status == 400
        assert server.call("/api/v1/checks/", SPECIMEN, **PROXIED).status == 401
        headers = server.call("/login/", **PROXIED).headers
        assert "Secure" in headers["Set-Cookie"]
        assert "max-age=31536000" in headers["Strict-Transport-Security"]
        assert headers["Content-Security-Policy"].startswith("default-src 'none'")
        assert re.findall(r"[\w-]*unsafe[\w-]*", headers["Content-Security-Policy"]) == ["wasm-unsafe-eval"]

        own = {"Authorization": f"Token {token}", "X_Request_ID": "from-the-proxy"}
        issued = server.call("/api/v1/certificates/", ISSUABLE, **PROXIED | own)
        secret = issued.json()["verification_url"].removeprefix("https://brakes.example.org/v/")
        verified = server.call(f"/v/{secret}", **PROXIED, X_Request_ID="not an id")
        log = server.log.read_text()
    assert (issued.headers["X-Request-ID"], verified.status) == ("from-the-proxy", 200)
    assert "from-the-proxy brakeweb.requests POST /api/v1/certificates/ 201" in log
    assert f"{verified.headers['X-Request-ID']} brakeweb.requests GET /v/" in log
    assert [text for text in (token, secret, PRODUCTION["BRAKEWEB_SECRET_KEY"], "not an id") if text in log] == []


@pytest.mark.parametrize("path", ["/v/s3cret", "/setup/s3cret/", "/password/MQ/s3cret-1/"])
def test_an_error_at_a_secret_address_is_logged_without_it(path):
    assert "s3cret" not in Formatter().format(logging.makeLogRecord({"msg": f"Internal Server Error: {path}"}))


def test_the_compose_file():
    services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
    assert services["migrate"]["depends_on"] == {"db": {"condition": "service_healthy"}}
    assert services["app"]["depends_on"] == {"migrate": {"condition": "service_completed_successfully"}}
    assert {"volumes", "healthcheck"} <= services["db"].keys()
    assert "ports" not in services["db"]
    for code, service in services.items():
        secrets = [value for name, value in service["environment"].items() if re.search("PASSWORD|SECRET", name)]
        assert bool(secrets) == (code != "caddy")
        assert all(re.fullmatch(r"\$\{\w+:\?.+\}", value) for value in secrets)
    assert "\nUSER brakeweb\n" in (ROOT / "Dockerfile").read_text()
