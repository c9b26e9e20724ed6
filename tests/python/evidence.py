"""Flaws, batteries, doors, forms of the data and policies: the short form of bench/evidence.py."""

import os
import random
import sys
from collections import Counter
from pathlib import Path

from harness import CRIBLE, IS_BRIEF, run_tests

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))
import evidence

# Meson has malloc fill every block, which makes each of these many short scans far slower.
os.environ.pop("MALLOC_PERTURB_", None)

# It shares no factor with the number of a flaw's cells, so each flaw meets other doors and forms.
STRIDE = 53 if IS_BRIEF else 13
CELLS = evidence.all_cells(list(evidence.BATTERIES), evidence.DOORS)[::STRIDE]


def test_the_cells_cover_every_flaw_and_each_battery_through_each_door():
    assert {cell.flaw for cell in CELLS} == set(evidence.FLAWS)
    pairs = Counter((cell.battery, cell.door) for cell in CELLS)
    assert IS_BRIEF or len(pairs) == len(evidence.BATTERIES) * len(evidence.DOORS)


def test_no_verdict_is_false():
    matrix = evidence.Matrix(CRIBLE, Path.cwd(), random.Random(0))
    for cell in CELLS:
        matrix.run_cell(cell)
    problems = evidence.excess_false_alarms(matrix.sound_runs, matrix.false_alarms)
    assert not matrix.problems + problems, "\n".join(matrix.problems + problems)
    assert matrix.counts["runs of a decisive flaw"] and matrix.counts["runs that lack evidence"]


run_tests(globals())
