"""``./run bench [NAME ...]``. Exits with 1 if a target is missed.

All but ``distances`` and ``consists`` need PostgreSQL: `DATABASE_URL`, or a local server.
They use databases of their own.
"""

import argparse
import sys
from contextlib import ExitStack
from importlib import import_module

from .site import scratch_site

NAMES = ("distances", "consists", "checks", "printing", "journal", "page", "offline")


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run bench")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"some of: {', '.join(NAMES)}")
    names = parser.parse_args().names or NAMES
    if unknown := set(names) - set(NAMES):
        parser.error(f"no such benchmark: {', '.join(unknown)}")
    missed = False
    with ExitStack() as stack:
        env = {} if set(names) <= {"distances", "consists"} else stack.enter_context(scratch_site())
        for name in names:
            for figure in import_module(f"benchmarks.{name}").run(env):
                print(figure, flush=True)
                missed = missed or not figure.met
    return int(missed)


sys.exit(main())
