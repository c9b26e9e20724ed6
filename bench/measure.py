"""Timing whole commands, for the benchmarks."""

import os
import statistics
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass
class Measure:
    seconds: float
    megabytes: float
    output: str


def built_crible() -> str:
    subprocess.run([ROOT / "scripts/run", "--version"], check=True, stdout=subprocess.DEVNULL)
    return str(ROOT / "build/release/crible")


def run_once(command: list[str], environment: dict[str, str] | None = None) -> Measure:
    """Wall time and peak resident memory. Status 1 is a verdict, not an error."""
    start = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, env={**os.environ, **(environment or {})}
    ) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1) or not output:
        raise SystemExit(f"{' '.join(command)} ended with status {process.returncode}")
    return Measure(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6, output)


def median_of(runs: int, command: list[str], environment: dict[str, str] | None = None) -> Measure:
    measures = [run_once(command, environment) for _ in range(runs)]
    return Measure(
        statistics.median(measure.seconds for measure in measures),
        max(measure.megabytes for measure in measures),
        measures[0].output,
    )


def times_in_turns(runs: int, *functions: Callable[[], object]) -> list[tuple[float, ...]]:
    """Each function's times. They take turns, so that all meet the same noise."""

    def seconds(function: Callable[[], object]) -> float:
        start = time.perf_counter()
        function()
        return time.perf_counter() - start

    return list(zip(*([seconds(function) for function in functions] for _ in range(runs))))


def least_in_turns(runs: int, *functions: Callable[[], object]) -> list[float]:
    """The least time of each function, since noise only adds."""
    return [min(times) for times in times_in_turns(runs, *functions)]


def check(label: str, value: float, low: float = 0, high: float = float("inf")) -> bool:
    """Prints a figure beside its target, and returns whether it meets it."""
    met = low <= value <= high
    target = f"at least {low:g}" if low else f"at most {high:g}"
    print(f"{label:<58}{value:9.1f}   {target}: {'met' if met else 'MISSED'}", flush=True)
    return met
