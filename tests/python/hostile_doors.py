"""A hostile table gives exactly its clean column's result, or ValueError with the cause."""

import functools
import os
import random
import re

import crible
from harness import report
from hostile_tables import new_case, with_fault, with_total

CASES = int(os.environ.get("CRIBLE_TEST_CASES", 20))
CHANGES = {"plain": lambda chance, case: case, "fault": with_fault, "total": with_total}
# The place of the fault, or the option that settles the doubt.
CAUSE = re.compile(r"\b(line|row|value) \d|--[a-z]")


def outcome(document):
    return document["n"], document["fingerprint"], document["results"]


@functools.cache
def case_and_outcome(change, number):
    """The outcome is the program's, on the values alone."""
    chance = random.Random(f"{change} {number}")
    case = CHANGES[change](chance, new_case(chance))
    arguments = [f"--{name}={value}" for name, value in case.options.items()]
    text = "\n".join(map(str, case.values)).encode()
    clean = report("-", *arguments, input=text, status=None)
    assert clean["n"] == len(case.values)
    return case, outcome(clean)


def check_door(make_source, changes=CHANGES):
    """make_source(chance, case) gives what crible.test is to take."""
    for change in changes:
        for number in range(CASES):
            case, clean = case_and_outcome(change, number)
            source = make_source(random.Random(f"source {change} {number}"), case)
            context = change, number, case.options, case.column, case.rows[:3], case.rows[-1]
            try:
                found = outcome(crible.test(source, **case.options, **case.column).to_dict())
            except ValueError as error:
                assert not case.is_ordinary and CAUSE.search(str(error)), (error, context)
            else:
                assert change != "fault" and found == clean, (found[0], clean[0], context)
