"""Runs the program as a user does, and reports each test_ function in the TAP format."""

import csv
import json
import os
import re
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

CRIBLE = os.path.abspath(os.environ["CRIBLE"])
DATA = Path(__file__).resolve().parent.parent / "data"
INPUTS = DATA / "inputs"
SAMPLE_A = INPUTS / "plain.txt"
IS_BRIEF = os.environ.get("CRIBLE_TEST_BRIEF") == "true"


def crible(*arguments, env=None, stdout=subprocess.PIPE, **options):
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    return subprocess.run(
        [CRIBLE, *map(str, arguments)],
        stdout=stdout,
        stderr=subprocess.PIPE,
        env={**os.environ, **(env or {})},
        timeout=500,
        check=False,
        **options,
    )


def output(*arguments, status=0, **options):
    """A status of None takes any, for a test of something other than the verdict."""
    result = crible(*arguments, **options)
    allowed = (0, 1, 2) if status is None else (status,)
    assert result.returncode in allowed, (result.returncode, result.stderr)
    return result.stdout.decode()


def words_of(*arguments, **options):
    """The output on one line, wherever it was wrapped."""
    return " ".join(output(*arguments, **options).split())


def json_of(*arguments, status=0, **options):
    def refuse(constant):
        raise AssertionError(f"{constant} in a report")

    text = output(*arguments, "--format", "json", status=status, **options)
    return json.loads(text, parse_constant=refuse)


def report(*arguments, **options):
    return json_of("test", *arguments, **options)


def piped_report(generate_arguments, *arguments, env=None, status=0):
    """crible generate ... --as raw | crible test - ..."""
    with subprocess.Popen(
        [CRIBLE, "generate", *generate_arguments, "--as", "raw"],
        stdout=subprocess.PIPE,
        env={**os.environ, **(env or {})},
    ) as writer:
        result = report("-", *arguments, stdin=writer.stdout, env=env, status=status)
    assert writer.returncode == 0
    return result


def table_of(name):
    """The lines of a file of tab-separated values, as dictionaries."""
    with open(DATA / name, newline="") as lines:
        return list(csv.DictReader(lines, delimiter="\t"))


def row(document, test):
    return next(row for row in document["results"] if row["test"] == test)


def refused(arguments, *words, **options):
    """Status 2, no report, and one line that holds each of the words."""
    result = crible(*(arguments.split() if isinstance(arguments, str) else arguments), **options)
    # An emulator adds a line of its own about a process that crashes.
    message = re.sub(r"(?m)^qemu: uncaught target signal.*\n", "", result.stderr.decode())
    assert result.returncode == 2 and not result.stdout, (arguments, result)
    assert message.count("\n") == 1 and all(word in message for word in words), message


def stream_families():
    """The names of the tests that TestU01's batteries are made of."""
    names = set()
    for battery in "smallcrush", "crush", "rabbit", "alphabit":
        options = ["--input", "u32", "--battery", battery]
        names |= {row["test"] for row in report("-", *options, input=bytes(4), status=2)["results"]}
    return names


def tests_for_each(cases, check):
    """A test for each name, which calls check(name, case) on its cases."""
    return {
        f"test_{name}": lambda name=name: [check(name, case) for case in cases[name]]
        for name in cases
    }


def run_tests(names):
    tests = {name: test for name, test in names.items() if name.startswith("test_")}
    print(f"1..{len(tests)}")
    failures = 0
    for number, (name, test) in enumerate(tests.items(), 1):
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            try:
                test()
                print(f"ok {number} - {name}")
            except Exception:
                failures += 1
                traceback.print_exc()
                print(f"not ok {number} - {name}")
            os.chdir("/")
    sys.exit(1 if failures else 0)
