"""Write the whole database to a file that either kind of database can restore. The site may stay in service."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..operations.backups import BackupError, back_up
from .reporting import BAD_INPUT


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a new file, such as brakeweb.zip")


def run(arguments: Namespace) -> int:
    try:
        counts = back_up(arguments.file)
    except (BackupError, OSError) as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    print(f"Wrote {arguments.file}. Certificates: {counts.get('certificates_certificate', 0)}.")
    return 0
