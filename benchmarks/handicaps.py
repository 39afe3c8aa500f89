"""A slow line and a slow processor. DevTools' own throttles pass over workers, where the phone does its work."""

import multiprocessing
import os
import queue
import signal
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.synchronize import Event

# DevTools' slow 3G.
ROUND_TRIP_S = 2.0
BYTES_PER_S = 50_000
# Stopping and waking a browser's threads takes much of a shorter slice.
_SLICE_S = 0.01


class Line:
    """A relay on loopback to a port, which is slow 3G while `slow` is set."""

    def __init__(self, target: int) -> None:
        self.slow = False
        self._target = target
        self._busy_until = {"up": 0.0, "down": 0.0}
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port: int = self._listener.getsockname()[1]
        threading.Thread(target=self._accept, daemon=True).start()

    def close(self) -> None:
        self._listener.shutdown(socket.SHUT_RDWR)
        self._listener.close()

    def _accept(self) -> None:
        with suppress(OSError):
            while True:
                near, _address = self._listener.accept()
                far = socket.create_connection(("127.0.0.1", self._target))
                for way, source, sink in (("up", near, far), ("down", far, near)):
                    sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    on_the_way: queue.SimpleQueue[tuple[float, bytes]] = queue.SimpleQueue()
                    threading.Thread(target=self._take, args=(way, source, on_the_way), daemon=True).start()
                    threading.Thread(target=self._give, args=(sink, on_the_way), daemon=True).start()

    def _take(self, way: str, source: socket.socket, on_the_way: queue.SimpleQueue[tuple[float, bytes]]) -> None:
        with suppress(OSError):
            while data := source.recv(4096):
                due = 0.0
                if self.slow:
                    self._busy_until[way] = max(self._busy_until[way], time.monotonic()) + len(data) / BYTES_PER_S
                    due = self._busy_until[way] + ROUND_TRIP_S / 2
                on_the_way.put((due, data))
        on_the_way.put((0.0, b""))

    def _give(self, sink: socket.socket, on_the_way: queue.SimpleQueue[tuple[float, bytes]]) -> None:
        with suppress(OSError):
            for due, data in iter(on_the_way.get, (0.0, b"")):
                time.sleep(max(due - time.monotonic(), 0))
                sink.sendall(data)
            sink.shutdown(socket.SHUT_WR)


def _hold_back(group: int, times: float, done: Event) -> None:
    """Let the group run for one part of the time in `times`, however late the sleeps end."""
    owed = 0.0
    try:
        while not done.is_set():
            started = time.perf_counter()
            os.killpg(group, signal.SIGCONT)
            time.sleep(_SLICE_S)
            os.killpg(group, signal.SIGSTOP)
            stopped = time.perf_counter()
            owed += (stopped - started) * (times - 1)
            time.sleep(max(owed, 0))
            owed -= time.perf_counter() - stopped
    finally:
        os.killpg(group, signal.SIGCONT)


@contextmanager
def slowed(leader: int, times: float) -> Iterator[None]:
    """Slow every process and thread of a browser that leads a process group of its own."""
    if os.getpgid(leader) == os.getpgid(0):
        raise RuntimeError("The browser shares this program's process group")
    forks = multiprocessing.get_context("fork")
    done = forks.Event()
    brake = forks.Process(target=_hold_back, args=(os.getpgid(leader), times, done))
    brake.start()
    try:
        yield
    finally:
        done.set()
        brake.join()
