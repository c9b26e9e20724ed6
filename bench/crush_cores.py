"""Projects a Crush battery's time on more cores than the machine has, from its measured work.

Usage: python3 bench/crush_cores.py BATTERY CORES...

The battery is planned for that many threads, jumps and rehearsals included, and all of it is timed
on one. A job then takes as long as the slower of its workers and its lanes, and what lies between
jobs is serial. Memory bandwidth and the cost of waking threads are left out.
"""

import json
import math
import subprocess
import sys
from dataclasses import dataclass

from measure import ROOT, built_crible, check


@dataclass
class Job:
    workers: float
    chunks: float
    lanes: float  # 0 for a job that reads no words
    seconds: float
    making: float
    in_turn: float

    def chain(self) -> float:
        """Its time if there were a core for every chunk."""
        if not self.lanes:
            return self.seconds / self.workers
        in_lane = max(self.making, self.in_turn) / self.lanes
        return max(in_lane, self.seconds / max(1, self.chunks))

    def projected(self) -> float:
        pieces = max(1, self.chunks) if self.lanes else self.workers
        return max(self.chain(), self.seconds * math.ceil(pieces / self.workers) / pieces)


def project(program: str, battery: str, cores: str) -> bool:
    command = [program, "test", "mt19937", "--battery", battery, "--threads", cores]
    run = subprocess.run([*command, "--format", "json"], capture_output=True, text=True, check=False)
    if run.returncode not in (0, 1):
        raise SystemExit(run.stderr)
    work = json.loads(run.stdout)["timings"]["total_seconds"]
    jobs = [Job(*map(float, line.split())) for line in run.stderr.splitlines()]
    between = work - sum(job.seconds for job in jobs)
    serial = between + sum(job.seconds for job in jobs if job.workers == 1)
    serial += sum(job.chain() for job in jobs if job.workers > 1 and job.lanes == 1)
    chain = between + sum(job.chain() for job in jobs)
    projected = between + sum(job.projected() for job in jobs)
    print(f"{cores} cores: work {work:.1f} s, longest chain {chain:.2f} s, ", end="")
    print(f"projected {projected:.2f} s; serial {serial:.2f} s")
    return check("  Serial share of the work, percent", 100 * serial / work, high=2)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    built_crible()
    build = ROOT / "build/release"
    subprocess.run(["ninja", "-C", build, "crible-chains"], check=True, stdout=subprocess.DEVNULL)
    met = [project(str(build / "crible-chains"), sys.argv[1], cores) for cores in sys.argv[2:]]
    sys.exit(0 if all(met) else 1)
