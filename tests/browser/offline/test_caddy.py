"""The Caddyfile, with the real Caddy. It runs only on loopback, and only with its own certificate authority."""

import base64
import hashlib
import http.client
import json
import os
import shutil
import ssl
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from playwright.sync_api import expect

from benchmarks.servers import free_port, wait_for
from tests.browser.steps import shows
from tests.trains import ROOT

from .steps import install, log_in, says

CADDY = shutil.which("caddy", path=f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
CONFIG = ["--config", str(ROOT / "Caddyfile")]
pytestmark = pytest.mark.skipif(CADDY is None, reason="needs Caddy")


def test_the_certificate_is_public_unless_told_otherwise():
    """This only reads the file."""
    env = {"BRAKEWEB_PUBLIC_URL": "https://brakes.example.org"}
    apps = json.loads(subprocess.run([CADDY, "adapt", *CONFIG], env=env, capture_output=True, check=True).stdout)[
        "apps"
    ]
    (server,) = apps["http"]["servers"].values()
    assert (server["listen"], server["routes"][0]["match"]) == ([":443"], [{"host": ["brakes.example.org"]}])
    assert '"dial": "app:8000"' in json.dumps(server)
    assert "internal" not in json.dumps(apps.get("tls"))


def key_checksum(certificate):
    """As Chromium is told to trust a key."""
    openssl = "openssl x509 -inform der -pubkey -noout | openssl pkey -pubin -outform der"
    key = subprocess.run(openssl, shell=True, input=certificate, capture_output=True, check=True).stdout
    return base64.b64encode(hashlib.sha256(key).digest()).decode()


def test_a_phone_works_through_caddy_when_the_application_is_down(site, phone, owner, tmp_path):
    port, plain_port, log = free_port(), free_port(), tmp_path / "caddy.log"
    phone.url = f"https://localhost:{port}"
    site.start(BRAKEWEB_PUBLIC_URL=phone.url, BRAKEWEB_OPEN_CHECKS="0")
    env = {"HOME": str(tmp_path), "BRAKEWEB_PUBLIC_URL": phone.url, "BRAKEWEB_CERTIFICATE": "internal"}
    env |= {"BRAKEWEB_BIND": "127.0.0.1", "BRAKEWEB_HTTP_PORT": str(plain_port)}
    env |= {"BRAKEWEB_UPSTREAM": f"127.0.0.1:{site.port}"}
    root = tmp_path / ".local/share/caddy/pki/authorities/local/root.crt"

    def certificate():
        trust = ssl.create_default_context(cafile=root)
        with closing(http.client.HTTPSConnection("localhost", port, context=trust)) as link:
            link.request("GET", "/login/", headers={"Accept-Encoding": "gzip"})
            answer = link.getresponse()
            assert (answer.status, answer.headers["Content-Encoding"]) == (200, "gzip")
            assert "max-age" in answer.headers["Strict-Transport-Security"]
            return link.sock.getpeercert(binary_form=True)

    with log.open("w") as output, subprocess.Popen([CADDY, "run", *CONFIG], env=env, stderr=output) as caddy:
        try:
            wait_for(certificate)
            with closing(http.client.HTTPConnection("localhost", plain_port)) as plain:
                plain.request("GET", "/guide/")
                assert plain.getresponse().headers["Location"].startswith("https://localhost")
            page = phone.start(f"--ignore-certificate-errors-spki-list={key_checksum(certificate())}")
            log_in(page, "owner")
            install(page)
            site.stop()
            page.reload()
            shows(page, "provided", required_tf=1320)
            says(page, "alone")
            page.goto("/v/a-secret-token")
            expect(page.locator("#needs-server")).to_be_visible()
        finally:
            caddy.terminate()
    assert "502" in log.read_text()
    assert "a-secret-token" not in log.read_text()
