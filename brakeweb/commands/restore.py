"""Load a backup into an unused database, migrate it, and verify it. Stop the application first."""

import sys
import zipfile
import zlib
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..operations.backups import BackupError, restore
from ..operations.startup import alone_in_database
from . import verify
from .reporting import BAD_INPUT


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path)


def run(arguments: Namespace) -> int:
    try:
        with alone_in_database():
            counts = restore(arguments.file)
    except (BackupError, OSError, zipfile.BadZipFile, zlib.error) as error:
        print(f"Cannot restore {arguments.file}: {error}", file=sys.stderr)
        return BAD_INPUT
    print(f"Restored {arguments.file}. Certificates: {counts.get('certificates_certificate', 0)}.")
    return verify.run(arguments)
