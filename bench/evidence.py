"""Crosses planted flaws with batteries, doors, forms of the data and policies.

Usage: python3 bench/evidence.py PROGRAM ROUNDS [BATTERY...]

Each round draws new bits, lags and seeds for the flaws of bench/flaws.c, and runs the whole matrix.
The Python package must be importable. tests/python/evidence.py is the short form. The rules are:
- A flaw that fails decisively alone fails under every policy.
- Data that is shorter than was asked for, or narrower than the baseline's, never passes.
- Every door gives the same p-values.
- Sound sources fail within alpha.
"""

import array
import itertools
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import warnings
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

from policies import ALPHA, RISK, most_failures

Options = dict[str, Any]
Report = dict[str, Any]
Values: TypeAlias = "array.array[int]"

PLUGIN = Path(__file__).with_name("flaws.c")
FLAWS = re.findall(r"^    ([A-Z_0-9]+),$", PLUGIN.read_text(), re.MULTILINE)
SOUND_COPIES = 8  # of NONE, so that there are enough sound runs to measure a rate
DECISIVE_P = 1e-20
VALUES = 2**15
SUPPLY = 4 * VALUES  # a retest reads on
DOORS = ("plugin", "pipe", "file", "python")
FORMS = ("whole", "cut", "narrowed")
BATTERIES: dict[str, Options] = {
    "standard": {"battery": "standard", "n": VALUES},
    "classic": {"battery": "classic", "n": VALUES},
    "fit": {"law": "uniform", "n": VALUES},
    "order": {"law": "unknown", "n": VALUES // 8},
    "scan": {"battery": "scan", "n": VALUES, "threads": 1},
    "crush": {"tests": f"birthday-spacings:n={VALUES // 2},d=2^19,t=2", "threads": 1},
    "nist": {"battery": "nist", "tests": "1-7", "length": 40960, "n": 6400, "threads": 1},
    "alphabit": {"battery": "alphabit", "length": 2**17, "threads": 1},
    "fips": {"battery": "fips", "n": VALUES, "threads": 1},
    "ent": {"battery": "ent", "n": VALUES, "threads": 1},
}
# These say which bits a flaw is in, so a known flaw in one bit hides no other.
KNOW_THEIR_BITS = ("standard",)


@dataclass(frozen=True)
class Cell:
    flaw: str
    battery: str
    door: str
    form: str


@dataclass
class Source:
    library: Path
    seed: int
    description: str


def all_cells(batteries: list[str], doors: tuple[str, ...]) -> list[Cell]:
    flaws = ["NONE"] * (SOUND_COPIES - 1) + FLAWS
    cells = itertools.starmap(Cell, itertools.product(flaws, batteries, doors, FORMS))
    # A generator never ends, and numbers of an unknown law have no width.
    impossible = {("plugin", "cut"), ("order", "narrowed")}
    return [c for c in cells if not {(c.door, c.form), (c.battery, c.form)} & impossible]


def flags_of(options: Options) -> Iterator[str]:
    for name, value in options.items():
        yield "-n" if name == "n" else f"--{name}".replace("_", "-")
        if value is not True:
            yield str(value)


def least_adjusted(report: Report) -> float:
    adjusted = (row["p_adjusted"] for row in report.get("results", []))
    return float(min((p for p in adjusted if p is not None), default=1))


def p_values(report: Report) -> list[float]:
    return [row["p_value"] for row in report["results"]]


@dataclass
class Matrix:
    program: str
    folder: Path
    draws: random.Random
    libraries: dict[tuple[str, str], Source] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)
    sound_runs: Counter[str] = field(default_factory=Counter)
    false_alarms: Counter[str] = field(default_factory=Counter)

    def __post_init__(self) -> None:
        self.known_bit = self.draws.randrange(8)
        self.round_key = self.draws.getrandbits(64)

    def compile(self, flaw: str, known_flaw: str) -> Source:
        # A flaw must be the same with a known one beside it as without.
        draws = random.Random(f"{self.round_key} {flaw}")
        bit, other_bit = draws.sample(range(8, 64), 2)
        settings = {"FLAW": flaw, "BIT": bit, "OTHER_BIT": other_bit}
        settings |= {"LAG": draws.randint(1, 2), "SPAN": draws.randint(300, 3000)}
        settings |= {"KNOWN_FLAW": known_flaw, "KNOWN_BIT": self.known_bit}
        defines = [f"-D{name}={value}" for name, value in settings.items()]
        library = self.folder / f"{flaw}-{known_flaw}.so"
        compiler = os.environ.get("CC", "cc").split()
        command = [*compiler, "-O1", "-shared", "-fPIC", *defines, str(PLUGIN), "-o", str(library)]
        subprocess.run(command, check=True)
        return Source(library, 0, " ".join(defines))

    def source(self, flaw: str, known_flaw: str = "NONE") -> Source:
        """Each has a seed of its own, which is even so that its neighbour shares its high bits."""
        if (flaw, known_flaw) not in self.libraries:
            self.libraries[flaw, known_flaw] = self.compile(flaw, known_flaw)
        built = self.libraries[flaw, known_flaw]
        return Source(built.library, 2 * self.draws.getrandbits(40), built.description)

    def call(self, *arguments: str, data: bytes = b"") -> Report:
        command = [self.program, *arguments, "--format", "json"]
        done = subprocess.run(command, input=data, capture_output=True, check=False)
        refusal = {"verdict": done.stderr.decode()}
        report: Report = json.loads(done.stdout) if done.stdout else refusal
        verdict = report["verdict"]
        if done.returncode != {"pass": 0, "fail": 1, None: 0}.get(verdict, 2):
            self.problems.append(f"status {done.returncode} with {verdict}: {arguments}")
        return report

    def data_of(self, source: Source, count: int, form: str) -> Values:
        options = {"seed": source.seed, "n": count, "as": "raw"}
        command = [self.program, "generate", str(source.library), *flags_of(options)]
        raw = subprocess.run(command, capture_output=True, check=True).stdout
        return array.array("I", raw)[1::2] if form == "narrowed" else array.array("Q", raw)

    def through_python(self, values: Values, options: Options) -> Report:
        import crible

        blocks = (values[start : start + 5000] for start in range(0, len(values), 5000))
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                modulus = 2 ** (8 * values.itemsize)
                result = crible.test(lambda: next(blocks, None), modulus=modulus, **options)
        except ValueError as refusal:
            return {"verdict": str(refusal)}
        return dict(result.to_dict())

    def run(self, cell: Cell, source: Source, values: Values, policy: Options) -> Report:
        options: Options = {**BATTERIES[cell.battery], "alpha": ALPHA, **policy}
        self.counts["runs"] += 1
        if cell.door == "plugin":
            options |= {"seed": source.seed} | ({"bits": "32..63"} if values.itemsize == 4 else {})
            return self.call("test", str(source.library), *flags_of(options))
        if cell.door == "python":
            return self.through_python(values, options)
        options["input"] = f"u{8 * values.itemsize}"
        if cell.door == "pipe":
            return self.call("test", "-", *flags_of(options), data=values.tobytes())
        path = self.folder / "values.bin"
        path.write_bytes(values.tobytes())
        return self.call("test", str(path), *flags_of(options))

    def baseline(self, cell: Cell, known_flaw: str) -> tuple[str, int]:
        """The file of a run on whole data, and how many values it took."""
        source = self.source("NONE", known_flaw)
        report = self.run(cell, source, self.data_of(source, SUPPLY, "whole"), {})
        path = self.folder / f"{known_flaw}.json"
        path.write_text(json.dumps(report), encoding="utf-8")
        return str(path), report["n"]

    def check_door(self, cell: Cell, source: Source, values: Values, alone: Report) -> None:
        by_plugin = self.run(Cell(cell.flaw, cell.battery, "plugin", cell.form), source, values, {})
        if p_values(by_plugin) != p_values(alone):
            self.complain(cell, source, "alone", "p-values that are not the plugin's")

    def complain(self, cell: Cell, source: Source, policy: str, problem: str) -> None:
        self.problems.append(f"{cell}, {policy}: {problem} ({source.description} {source.seed})")

    def judge(self, cell: Cell, source: Source, policy: str, verdict: str, is_flawed: bool) -> None:
        lacks_evidence = cell.form == "cut" or (cell.form == "narrowed" and "baseline" in policy)
        if lacks_evidence:
            self.counts["runs that lack evidence"] += 1
            is_right = verdict != "pass"
        elif is_flawed:
            self.counts["runs of a decisive flaw"] += 1
            is_right = verdict == "fail"
        else:
            is_right = verdict in ("pass", "fail")
        if not is_right:
            self.complain(cell, source, policy, verdict)
        if cell.flaw == "NONE" and not lacks_evidence:
            # The policies of one cell share its data, so no pool holds two of them.
            pools = [policy] + [cell.battery, cell.door, cell.form] * (policy == "alone")
            self.sound_runs.update(pools)
            self.false_alarms.update(pools * (verdict == "fail"))

    def run_cell(self, cell: Cell) -> None:
        baseline, needed = self.baseline(cell, "NONE")
        source = self.source(cell.flaw)
        count = self.draws.randrange(1, needed * 9 // 10) if cell.form == "cut" else SUPPLY
        values = self.data_of(source, count, cell.form)
        alone = self.run(cell, source, values, {})
        is_flawed = least_adjusted(alone) <= DECISIVE_P
        self.judge(cell, source, "alone", alone["verdict"], is_flawed)
        if cell.door != "plugin" and cell.form != "cut" and "results" in alone:
            self.check_door(cell, source, values, alone)

        policies: dict[str, Options] = {
            "retest": {"retest": True},
            "baseline": {"baseline": baseline},
            "baseline and retest": {"baseline": baseline, "retest": True},
        }
        if cell.battery == "scan":
            policies["keep going"] = {"keep_going": True}
        if cell.door == "plugin":
            policies["seeds"] = {"seeds": 4}
        for name, policy in policies.items():
            verdict = self.run(cell, source, values, policy)["verdict"]
            has_equal_streams = name == "seeds" and cell.flaw.startswith("SEED_")
            self.judge(cell, source, name, verdict, is_flawed or has_equal_streams)
        if cell.battery in KNOW_THEIR_BITS and cell.form == "whole":
            self.run_beside_known_flaw(cell, is_flawed)

    def run_beside_known_flaw(self, cell: Cell, is_flawed: bool) -> None:
        known_flaw = self.draws.choice(("BIT_STUCK", "BIT_BIASED", "BIT_ALTERNATES"))
        policy = {"baseline": self.baseline(cell, known_flaw)[0]}
        source = self.source(cell.flaw, known_flaw)
        verdict = self.run(cell, source, self.data_of(source, SUPPLY, "whole"), policy)["verdict"]
        self.judge(cell, source, "beside a known flaw", verdict, is_flawed)


def allowed_alarms(sound_runs: Counter[str]) -> dict[str, int]:
    risk = RISK / len(sound_runs)
    return {pool: most_failures(runs, ALPHA, risk) for pool, runs in sound_runs.items()}


def excess_false_alarms(sound_runs: Counter[str], false_alarms: Counter[str]) -> list[str]:
    return [
        f"{pool}: {false_alarms[pool]} false alarms in {sound_runs[pool]} runs"
        for pool, allowed in allowed_alarms(sound_runs).items()
        if false_alarms[pool] > allowed
    ]


def main(program: str, rounds: int, batteries: list[str]) -> bool:
    counts: Counter[str] = Counter()
    sound_runs: Counter[str] = Counter()
    false_alarms: Counter[str] = Counter()
    problems = []
    for number in range(1, rounds + 1):
        with tempfile.TemporaryDirectory() as folder:
            matrix = Matrix(program, Path(folder), random.Random(number))
            for cell in all_cells(batteries or list(BATTERIES), DOORS):
                matrix.run_cell(cell)
        counts += matrix.counts
        sound_runs += matrix.sound_runs
        false_alarms += matrix.false_alarms
        problems += matrix.problems
    print(", ".join(f"{count} {name}" for name, count in counts.items()))
    print(f"{'Sound sources':24}{'runs':>8}{'fail':>8}{'allowed':>8}")
    for pool, allowed in allowed_alarms(sound_runs).items():
        print(f"{pool:24}{sound_runs[pool]:8}{false_alarms[pool]:8}{allowed:8}")
    problems += excess_false_alarms(sound_runs, false_alarms)
    print("\n".join(problems) or "no false verdict")
    return not problems


if __name__ == "__main__":
    if len(sys.argv) < 3 or not sys.argv[2].isdigit() or not set(sys.argv[3:]) <= set(BATTERIES):
        sys.exit(__doc__)
    sys.exit(0 if main(sys.argv[1], int(sys.argv[2]), sys.argv[3:]) else 1)
