"""Bring the database up to this release and load the shipped norms, without serving."""

from argparse import ArgumentParser, Namespace

from ..operations.startup import prepare_database


def add_arguments(parser: ArgumentParser) -> None:
    """It takes none."""


def run(arguments: Namespace) -> int:
    prepare_database()
    print("The database is up to date.")
    return 0
