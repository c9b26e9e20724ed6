"""Runs that are killed or find the disk full: nothing is lost, and --resume goes on."""

import resource
import signal
import time

from flaws import *

EARLIER = "an earlier report\n"
LONG_TESTS = [
    "mt19937",
    "--threads",
    1,
    "--tests",
    ",".join(["gap:n=1e5,alpha=0,beta=0.00390625"] * 60),
]
MANY_SEEDS = ["pcg32", "--seeds", 300, "-n", "3e5", "--alpha", 1e-4]


def saved(path):
    try:
        legs = json.loads(Path(path).read_text())["legs"]
    except FileNotFoundError:
        return 0
    return sum(row["verdict"] != "skipped" for leg in legs for row in leg["results"])


def stop_after_progress(arguments, state, how):
    """Stops the run once it has saved more than before."""
    before = saved(state)
    with subprocess.Popen([CRIBLE, "test", *map(str, arguments)], stderr=subprocess.DEVNULL) as run:
        while run.poll() is None and saved(state) == before:
            time.sleep(0.005)
        run.send_signal(how)
    assert run.returncode == (-how if how == signal.SIGKILL else 2)
    assert saved(state) > before


def check_kills(arguments):
    Path("r.json").write_text(EARLIER)
    for how in signal.SIGKILL, signal.SIGINT, signal.SIGKILL:
        stop_after_progress([*arguments, "-o", "r.json", "--resume"], "r.json.partial", how)
        assert Path("r.json").read_text() == EARLIER
        assert json.loads(Path("r.json.partial").read_text())["verdict"] == "incomplete"
    output("test", *arguments, "-o", "r.json", "--resume")
    resumed, whole = json.loads(Path("r.json").read_text()), report(*arguments)
    assert (resumed["results"], resumed["n"]) == (whole["results"], whole["n"])
    assert not Path("r.json.partial").exists()


def test_a_battery_goes_on_after_kills():
    check_kills(LONG_TESTS)


def test_a_run_over_seeds_goes_on_after_kills():
    check_kills(MANY_SEEDS)


def test_saved_rows_are_taken_and_not_run_again():
    arguments = [*LONG_TESTS, "-o", "r.csv"]
    stop_after_progress(arguments, "r.csv.partial.json", signal.SIGINT)
    assert Path("r.csv.partial").read_text().startswith("source,seed")
    state = json.loads(Path("r.csv.partial.json").read_text())
    refused(["test", *arguments, "--resume", "--seed", 9], "r.csv.partial.json", "seed")
    state["legs"][0]["results"][0]["note"] = "from the first run"
    Path("r.csv.partial.json").write_text(json.dumps(state))
    output("test", *arguments, "--resume")
    assert "from the first run" in Path("r.csv").read_text() and os.listdir() == ["r.csv"]


def test_a_source_that_cannot_be_replayed_says_so():
    refused(
        "test - --input u32 --battery smallcrush -o r.json --resume",
        "cannot be replayed",
        input=bytes(8),
    )
    refused("test os --battery smallcrush -o r.json --resume", "cannot be replayed")
    refused("test mt19937 --battery smallcrush --resume", "-o FILE")


def test_a_full_disk_damages_nothing():
    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (600, 600))

    stop_after_progress([*LONG_TESTS, "-o", "r.json"], "r.json.partial", signal.SIGINT)
    Path("r.json").write_text(EARLIER)
    Path("r.html").write_text(EARLIER)
    files = {name: Path(name).read_bytes() for name in os.listdir()}
    for arguments in (
        ["test", *LONG_TESTS, "-o", "r.json", "--resume"],
        ["test", "mt19937", "-o", "r.html"],
        ["test", "pcg32", "--seeds", 2, "--shard", "1/2", "-o", "r.json"],
        ["report", "r.json.partial", "-o", "r.html"],
    ):
        result = crible(*arguments, preexec_fn=fill_disk)
        assert result.returncode == 2 and b"free some space" in result.stderr, result
        assert {name: Path(name).read_bytes() for name in os.listdir()} == files
    refused("test mt19937 -o /dev/full", "No space left")


def test_a_plugin_that_was_edited_starts_again():
    arguments = ["./mine.so", *MANY_SEEDS[1:], "-o", "r.json", "--resume"]
    planted("NONE", "mine")
    stop_after_progress(arguments, "r.json.partial", signal.SIGINT)
    state = json.loads(Path("r.json.partial").read_text())
    # A p-value that no run gives would show if the saved row were taken.
    state["legs"][0]["results"][0].update(p_value=1e-99, verdict="fail")
    Path("r.json.partial").write_text(json.dumps(state))
    # Its first values stay as they were, and so do all that this run reads.
    planted("STOPS_MOVING", "mine", span=10**7)
    result = crible("test", *arguments)
    assert result.returncode == 0 and b"may have changed" in result.stderr, result


run_tests(globals())
