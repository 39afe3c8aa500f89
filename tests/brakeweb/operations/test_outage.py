"""The database goes away under load: the server reaches it through a relay, which is cut."""

import select
import socket
import socketserver
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

import pytest
from django.db import connection

from benchmarks.servers import free_port, serving, wait_for
from certificates.integrity import faults
from certificates.models import Certificate
from tests.helpers import ISSUABLE
from tests.servers import database_url, needs_postgres, sharing
from tests.trains import SPECIMEN

pytestmark = [needs_postgres, pytest.mark.django_db(transaction=True)]
CLIENTS, EACH = 4, 5


@contextmanager
def relay(port):
    host, database_port, cut = connection.connection.info.host, connection.connection.info.port, threading.Event()

    def upstream():
        if not host.startswith("/"):
            return socket.create_connection((host, database_port))
        local = socket.socket(socket.AF_UNIX)
        local.connect(f"{host}/.s.PGSQL.{database_port}")
        return local

    class Pipe(socketserver.BaseRequestHandler):
        def handle(self):
            with upstream() as far, suppress(OSError):
                while not cut.is_set():
                    for end in select.select([self.request, far], [], [], 0.05)[0]:
                        if not (data := end.recv(2**16)):
                            return
                        (self.request if end is far else far).sendall(data)

    class Relay(socketserver.ThreadingTCPServer):
        allow_reuse_address = True

    with Relay(("127.0.0.1", port), Pipe) as server:
        threading.Thread(target=server.serve_forever, args=[0.05]).start()
        try:
            yield cut
        finally:
            cut.set()
            server.shutdown()


def test_an_outage_under_load(owner, tmp_path):
    port, answers, acknowledged = free_port(), [], {}
    env = sharing(tmp_path, DATABASE_URL=database_url(host="127.0.0.1", port=port))

    def issue(key):
        answer = server.call(
            "/api/v1/certificates/", ISSUABLE, Authorization=f"Token {owner.token}", Idempotency_Key=key
        )
        answers.append(answer)
        return answer.status == 201 and acknowledged.setdefault(key, answer.json())

    def inspector(name):
        for serial in range(EACH):
            wait_for(lambda serial=serial: issue(f"{name}-{serial}"), pause=0.3)

    with relay(port) as cut, serving(env) as server, ThreadPoolExecutor(CLIENTS) as pool:
        work = [pool.submit(inspector, name) for name in range(CLIENTS)]
        wait_for(lambda: len(acknowledged) >= CLIENTS)
        cut.set()
        wait_for(lambda: answers[-1].status == 503)
        page = server.call("/", Cookie=f"sessionid={owner.pages.cookies['sessionid'].value}")
        assert (page.status, "База данных недоступна" in page.body.decode()) == (503, True)
        assert [server.call("/healthz").status, server.call("/api/v1/checks/", SPECIMEN).status] == [503, 503]
        cut.clear()
        for done in work:
            done.result()

    refusals = {(a.status, a.json()["errors"][0]["code"], a.headers["Retry-After"]) for a in answers if a.status != 201}
    assert refusals == {(503, "database_unavailable", "5")}
    stored = Certificate.objects.values_list("idempotency_key", "number", "prints__sha256")
    assert set(stored) == {(key, body["number"], body["sha256"]) for key, body in acknowledged.items()}
    assert (len(stored), list(faults())) == (CLIENTS * EACH, [])
