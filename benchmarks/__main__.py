"""``./run bench [NAME ...]``. Exits with 1 if a target is missed."""

import argparse
import sys
from importlib import import_module

NAMES = ("distances",)


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run bench")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"some of: {', '.join(NAMES)}")
    names = parser.parse_args().names or NAMES
    if unknown := set(names) - set(NAMES):
        parser.error(f"no such benchmark: {', '.join(unknown)}")
    missed = False
    for name in names:
        for figure in import_module(f"benchmarks.{name}").run():
            print(figure, flush=True)
            missed = missed or not figure.met
    return int(missed)


sys.exit(main())
