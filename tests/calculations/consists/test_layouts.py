"""However a train is laid out, it is read as that train, or with a question or a warning."""

import random

import pytest

from calculations.consists import Reading, read_consist
from calculations.core.errors import InputError
from fleet.files import shipped_norms

from .layouts import Wagon, train, written

SEEDS = 400
# These come with any such file, so they excuse no misreading.
ROUTINE = {"direction", "unit_assumed"}


def outcome(content):
    reading = Reading(shipped_norms(), {"shoes": "composite"})
    consist = read_consist(content.encode(), reading)
    wagons = [Wagon(*(wagon.get(name) for name in Wagon._fields)) for wagon in consist.wagons]
    assert consist.train_number is None
    return wagons, {finding.code for finding in reading.findings if finding.severity != "info"}


@pytest.mark.parametrize("first_seed", range(0, SEEDS, 100))
def test_never_another_train_in_silence(first_seed):
    right = 0
    for draw in map(random.Random, range(first_seed, first_seed + 100)):
        wagons = train(draw)
        content = written(wagons, draw, familiar=False)
        try:
            found, warnings = outcome(content)
        except InputError:
            continue
        right += found == wagons
        doubts = warnings - ROUTINE
        assert found == wagons or doubts, content
        # An assumed tare, say, does not excuse wagons that are missing or out of order.
        if [wagon.number for wagon in found] != [wagon.number for wagon in wagons]:
            assert doubts & {"column_unused", "column_guessed", "number_missing"}, content
        if sorted(wagon.brake_on for wagon in found) != sorted(wagon.brake_on for wagon in wagons):
            assert "said_cut_out" in doubts, content
    assert right > 25


@pytest.mark.parametrize("first_seed", range(0, SEEDS, 100))
def test_a_plainly_captioned_file_needs_no_question(first_seed):
    for draw in map(random.Random, range(first_seed, first_seed + 100)):
        wagons = train(draw)
        content = written(wagons, draw, familiar=True)
        found, warnings = outcome(content)
        assert (found, warnings - {"direction"}) == (wagons, set()), content
