"""Records what a release writes, for the tests that later versions must still pass.

Usage: CRIBLE=path/to/the/release record_release.py FOLDER
"""

import hashlib
import re
import signal
import time

from harness import *

GAP = "gap:n=1e4,alpha=0,beta=0.25"
SLOW_GAP = "gap:n=4e5,alpha=0,beta=0.00390625"

REPORTS = {
    "classic": "test randu -n 1e5",
    "uniformity": "test plain.txt --battery uniformity --bins 4",
    "independence": "test plain.txt --battery independence --tests runs",
    "fit": "test plain.txt --law exponential:mean=0.1",
    "scan": "test randu --battery scan -n 5000 --tests 1,4,16",
    "probes": "test pcg64 --tests complexity: -n 5000",
    "smallcrush": "test lcg:a=69069,c=1,m=2^32 --battery smallcrush --tests 4 --view low",
    "crush": "test mt19937 --battery crush --tests 71",
    "custom": f"test pcg32 --tests {GAP}",
    "seeding": "test minstd --battery seeding --tests 1",
    "order": "test plain.txt --law unknown",
    "nist": "test lcg:a=5,c=0,m=2^32 --battery nist --tests 1-4 --length 1e4 -n 1e4",
    "alphabit": "test pcg32 --battery alphabit --tests 5-7 --length 2^17",
    "fips": "test randu --battery fips -n 1e5",
    "ent": "test randu --battery ent -n 1e5",
    "seeds": "test pcg32 --seeds 3 -n 1000 --tests ks,histogram",
    "retest": "test randu -n 1e5 --tests 8 --retest",
    "compared": "test randu -n 1e5 --baseline classic.json",
    "lcg": "lcg randu --dims 3 --battery uniformity",
    "search": "search m=251 --top 2 --dims 3",
    "sample": "sample poisson:mean=1 -n 100",
    "integrate": "integrate x^2 --from 0 --to 1 -n 10",
    "volume": "volume --dim 2 -n 10",
    "quantize": "quantize normal --levels 2 -n 100",
    "table": "table chi2 --df 1-2",
    "list": "list batteries",
}
SHARDS = {
    "classic": "test randu --seeds 2 -n 1e5 --tests 1,8",
    "scan": "test pcg64 --battery scan --seeds 2 -n 5000 --tests 1,12",
    "seeding": "test chacha20 --battery seeding --tests 1 --alpha 0.05 --seed 107000000 --seeds 20",
    "views": "test pcg32 --battery smallcrush --tests 4 --view all",
}
PARTIAL = {
    "tests": f"test mt19937 --threads 1 --tests {','.join([SLOW_GAP] * 20)}",
    "seeds": "test pcg32 --seeds 12 -n 2e7 --tests ks",
}


def run(command, *more):
    result = crible(*command.split(), *more)
    assert result.returncode in (0, 1), (command, result.stderr)
    return result.stdout


def keep(name, source):
    """Only the indentation is dropped."""
    path = FOLDER / f"{name}.json"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(re.sub(r"\n *", "", Path(source).read_text()) + "\n")


def interrupt(command, path):
    with subprocess.Popen([CRIBLE, *command.split(), "-o", path]) as process:
        while process.poll() is None and not Path(f"{path}.partial").exists():
            time.sleep(0.001)
        process.send_signal(signal.SIGINT)
    assert process.returncode == 2, "the run ended before it could be interrupted"


def record_reports():
    for name, command in REPORTS.items():
        run(command, "-o", f"{name}.json")
        keep(f"reports/{name}", f"{name}.json")
    for name, command in SHARDS.items():
        for index in 1, 2:
            run(command, "--shard", f"{index}/2", "-o", f"{index}.json")
            keep(f"shards/{name}-{index}", f"{index}.json")
        run("merge 1.json 2.json -o merged.json")
        keep(f"shards/{name}-merged", "merged.json")
    for name, command in PARTIAL.items():
        interrupt(command, f"{name}.json")
        keep(f"partial/{name}", f"{name}.json.partial")


def columns(command):
    return run(command, "--format", "csv").decode().split("\n")[0].strip()


def options(command):
    """Those that take a value end with '='."""
    found = re.findall(r"^  (-[-a-z]+)( \S)?", output(command, "--help"), re.M)
    return " ".join(name + "=" * bool(value) for name, value in found)


def streams():
    listed = json_of("list", "generators")
    names = [each["name"] for each in listed["generators"] if ":" not in each["name"]]
    # These two belong to the system.
    names = [name for name in names if name not in ("os", "rand")]
    names += ["lcg:a=5^13,c=0,m=2^46", "lcg:a=3^70,c=1,m=2^128", "lcg:a=16807,c=5,m=2^61-1"]
    sources = [*names, *(f"{name} --seed 12345 --as real" for name in names)]
    sources += [f"gsl:{name} --seed 12345" for name in listed["gsl_names"]]
    return {
        source: hashlib.sha256(run(f"generate {source} -n 2000")).hexdigest()[:16]
        for source in sources
    }


FOLDER = Path(sys.argv[1]).resolve()
with tempfile.TemporaryDirectory() as scratch:
    os.chdir(scratch)
    Path("plain.txt").write_bytes(SAMPLE_A.read_bytes())
    record_reports()
    commands = re.findall(r"^  ([a-z]+)  ", output("--help"), re.M)
    index = {
        "reports": REPORTS,
        "shards": SHARDS,
        "partial": PARTIAL,
        "columns": {name: columns(command) for name, command in REPORTS.items()},
        "options": {command: options(command) for command in commands},
        "streams": streams(),
    }
(FOLDER / "index.json").write_text(json.dumps(index, indent=1) + "\n")
