"""A table gives exactly its clean column's result, or status 2 with the cause, and never another n."""

import random

from harness import *
from hostile_tables import FORMS, new_case, with_fault, with_total

CASES = int(os.environ.get("CRIBLE_TEST_CASES", 40 if IS_BRIEF else 150))


def results_of(chance, data, options):
    Path("table").write_bytes(data)
    source = chance.choice(["table", "-"])
    arguments = [f"--{name}={value}" for name, value in options.items()]
    result = crible("test", source, *arguments, "--format", "json", input=data if source == "-" else b"")
    if not result.stdout:
        assert result.returncode == 2 and result.stderr.count(b"\n") == 1, result
        return result.stderr.decode()
    document = json.loads(result.stdout)
    return document["n"], document["fingerprint"], document["results"]


def check(name, change):
    for number in range(CASES):
        chance = random.Random(f"{name} {number}")
        case = change(chance, new_case(chance))
        clean = results_of(chance, "\n".join(map(str, case.values)).encode(), case.options)
        for write in FORMS:
            data = write(chance, case)
            found = results_of(chance, data, case.options | case.column)
            context = number, write.__name__, case.options, case.column, case.rows[:3], case.rows[-1], str(found)[:200]
            if isinstance(found, str):
                assert not case.is_ordinary, context
            else:
                assert change is not with_fault and found == clean, context


def test_other_cells_change_nothing():
    check("plain", lambda chance, case: case)


def test_a_spoilt_value_is_never_dropped():
    check("fault", with_fault)


def test_a_total_is_never_a_value():
    check("total", with_total)


run_tests(globals())
