"""Separate processes issuing against one database."""

import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.servers import serving
from brakeweb.accounts.models import AuditEvent
from certificates.issuing import issue
from certificates.models import Certificate, Print
from tests.helpers import ISSUABLE
from tests.servers import sharing

pytestmark = pytest.mark.django_db(transaction=True)

# Dies by SIGKILL with the number taken, and the certificate and its PDF written but not committed.
DOOMED = f"""
import os, signal, django
os.environ["DJANGO_SETTINGS_MODULE"] = "brakeweb.settings"
django.setup()
from brakeweb.models import Member
from certificates import issuing
issuing.index_wagons = lambda *args: os.kill(os.getpid(), signal.SIGKILL)
issuing.issue(Member.objects.get(), {ISSUABLE!r}, "doomed")
"""


def test_fifty_at_once_through_two_servers(owner, tmp_path):
    with (
        serving(sharing(tmp_path / "a")) as a,
        serving(sharing(tmp_path / "b")) as b,
        ThreadPoolExecutor(50) as pool,
    ):

        def send(index, **headers):
            return (a, b)[index % 2].call(
                "/api/v1/certificates/", ISSUABLE, Authorization=f"Token {owner.token}", **headers
            )

        answers = list(pool.map(send, range(50)))
        taps = list(pool.map(lambda index: send(index, Idempotency_Key="tap"), range(8)))
    assert {answer.status for answer in answers + taps} == {201}
    assert sorted(answer.json()["number"] for answer in answers) == list(range(1, 51))
    assert {answer.json()["number"] for answer in taps} == {51}
    assert [stored.intact for stored in Print.objects.all()] == [True] * 51


def test_a_worker_killed_in_mid_issue(owner, tmp_path):
    issue(owner.member, ISSUABLE)
    assert subprocess.run([sys.executable, "-c", DOOMED], env=sharing(tmp_path)).returncode == -signal.SIGKILL
    assert (Certificate.objects.count(), Print.objects.count(), AuditEvent.objects.count()) == (1, 1, 1)
    certificate, new = issue(owner.member, ISSUABLE, "doomed")
    assert (certificate.number, new) == (2, True)
