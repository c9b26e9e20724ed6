"""Checks crible against TestU01's recorded answers: p within 1e-3, and the words used exactly.

Usage: python3 bench/references.py [NAME...]    names of files in tests/data/testu01; default: all
"""

import csv
import json
import sys
from typing import Any

from measure import ROOT, built_crible, run_once

TOLERANCE = 1e-3
RUNS = {
    "smallcrush-mt19937": "mt19937 --seed 5489 --battery smallcrush",
    "smallcrush-lcg69069": "lcg:a=69069,c=1,m=2^32 --seed 1 --battery smallcrush",
    "smallcrush-lcg48": "lcg:a=25214903917,c=11,m=2^48 --seed 1 --battery smallcrush",
    "crush-mt19937": "mt19937 --seed 5489 --battery crush",
    "bigcrush-mt19937": "mt19937 --seed 5489 --battery bigcrush --tests 1,14,22,36,57,71,76,81",
}


def in_testu01_convention(row: dict[str, Any]) -> float:
    left, right = float(row["p_left"]), float(row["p_right"])
    return right if right < left else 0.5 if left > 0.5 else 1 - left


def compare(rows: list[dict[str, Any]], answers: list[dict[str, Any]]) -> list[str]:
    """Returns the mismatches, and prints the rows where crible corrects TestU01's law."""
    problems = []
    for row, answer in zip(rows, answers, strict=True):
        label = f"{answer['test']} {answer['name']} ({row['statistic_name']})"
        ours = in_testu01_convention(row)
        theirs = float(answer["p"])
        for key, column in ("index", "test"), ("first_word", "first_word"), ("words", "words"):
            if row[key] != int(answer[column]):
                problems.append(f"{label}: {key} is {row[key]}, not {answer[column]}")
        if abs(row.get("p_testu01", ours) - theirs) > TOLERANCE:
            problems.append(f"{label}: p is {row.get('p_testu01', ours):.6g}, not {theirs:.6g}")
        elif abs(ours - theirs) > TOLERANCE:
            print(f"#   {label}: TestU01 has {theirs:.4f}, and the right law gives {ours:.4f}")
    return problems


def check(crible: str, name: str) -> list[str]:
    with open(ROOT / f"tests/data/testu01/{name}.tsv", encoding="utf-8") as table:
        answers = list(csv.DictReader(table, delimiter="\t"))
    report = json.loads(run_once([crible, "test", *RUNS[name].split(), "--format", "json"]).output)
    problems = compare(report["results"], answers)
    print(f"# {name}: {len(answers)} rows, {len(problems)} mismatches", flush=True)
    return problems


if __name__ == "__main__":
    program = built_crible()
    mismatches = [line for name in sys.argv[1:] or RUNS for line in check(program, name)]
    sys.exit("\n".join(mismatches) or 0)
