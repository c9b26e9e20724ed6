"""The stand-in prints what TestU01 1.2.3 printed when harness.c was built against it.

Each file of data/testu01/stand_in starts with the harness's arguments.
"""

from harness import *
from testu01_output import differing_slots, summary_of, values_drawn

HARNESS = os.path.abspath(sys.argv[1])
CASES = {path.stem: [path] for path in sorted((DATA / "testu01/stand_in").glob("*.txt"))}


def with_far_tails_alike(summary):
    """TestU01 gives some tails as 1 - F, which is 0 from 1e-16 down."""
    return re.sub(r"(?m) +(eps  |\d\.\de-(1[6-9]|[2-9]\d|\d\d\d))$", " far", summary)


def check(name, path):
    arguments, expected = path.read_text().split("\n", 1)
    if "words.bin" in arguments:
        Path("words.bin").write_bytes(crible("generate", "pcg32", "-n", 4e4, "--as", "raw").stdout)
    variables = {"HARNESS_SUSPECT": "0.2"} if name == "wider_suspicion" else {}
    found = subprocess.check_output([HARNESS, *arguments.split()], text=True, env=variables)
    assert not differing_slots(expected, found), differing_slots(expected, found)
    assert values_drawn(found) == values_drawn(expected)
    assert with_far_tails_alike(summary_of(found)) == with_far_tails_alike(summary_of(expected))


run_tests(tests_for_each(CASES, check))
