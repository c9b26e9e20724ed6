"""Prints 'N passed, N failed' for the test cases in Meson's JSON logs."""

import json
import re
import sys


def main(paths: list[str]) -> int:
    passed = failed = 0
    for path in paths:
        with open(path, encoding="utf-8") as log:
            for line in log:
                program = json.loads(line)
                output = program.get("stdout", "")
                passed += len(re.findall(r"^ok \d+(?!.*# SKIP)", output, re.MULTILINE))
                failures = len(re.findall(r"^not ok \d+", output, re.MULTILINE))
                # A program that crashed has failed, whatever it had printed.
                failed += failures or program["result"] not in ("OK", "SKIP")
    print(f"{passed} passed, {failed} failed")
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
