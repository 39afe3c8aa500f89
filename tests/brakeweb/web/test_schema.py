"""Generated requests, sound and unsound: no 500, and no answer off the OpenAPI description."""

import subprocess
import sys

import pytest

from benchmarks.servers import serving
from certificates.issuing import issue
from tests.helpers import ISSUABLE
from tests.servers import sharing
from tests.trains import FREIGHT
from yard.models import Train

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


@pytest.mark.django_db(transaction=True)
def test_answers_keep_to_the_schema(manager, tmp_path):
    certificate, _new = issue(manager.member, ISSUABLE)
    Train.objects.create(pk=certificate.pk, depot=manager.member.depot, by=manager.user, request=FREIGHT)
    (tmp_path / "schemathesis.toml").write_text(f'[parameters]\n"path.id" = {certificate.pk}\n')
    with serving(sharing(tmp_path)) as server:
        words = [f"http://127.0.0.1:{server.port}/api/v1/schema/", f"--header=Authorization: Token {manager.token}"]
        words += ["--seed=1520", "--max-examples=8", "--phases=examples,fuzzing", f"--checks={CHECKS}"]
        words += ["--generation-database=none", "--suppress-health-check=all", "--max-redirects=0"]
        done = subprocess.run(
            [sys.executable, "-m", "schemathesis.cli", "run", *words], cwd=tmp_path, capture_output=True, text=True
        )
    assert done.returncode == 0, done.stdout + done.stderr
