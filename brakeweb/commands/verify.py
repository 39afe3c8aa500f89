"""Check every stored PDF against its SHA-256, and the numbering for gaps. Exit 1 if anything is wrong."""

from argparse import ArgumentParser, Namespace

from certificates.integrity import faults
from certificates.models import Print

from ..operations.startup import prepare_database


def add_arguments(parser: ArgumentParser) -> None:
    """It takes none."""


def run(arguments: Namespace) -> int:
    prepare_database()
    found = 0
    for fault in faults():
        print(fault)
        found += 1
    print(f"PDFs checked: {Print.objects.count()}. Faults: {found}.")
    return int(found > 0)
