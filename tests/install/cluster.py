"""The scripts in examples/cluster."""

import signal
import time

from harness import *

EXAMPLES = DATA.parent.parent / "examples" / "cluster"
ARGUMENTS = ["pcg32", "--seeds", "450", "-n", "3e5", "--alpha", "1e-4"]


def process_writing(path):
    for command in Path("/proc").glob("[0-9]*/cmdline"):
        try:
            words = command.read_bytes().split(b"\0")
        except OSError:
            continue
        if words[0] == b"crible" and os.fsencode(path) in words:
            return int(command.parent.name)


def test_gnu_parallel_with_a_shard_killed_and_resumed():
    folder = Path("parts").resolve()
    command = [EXAMPLES / "parallel.sh", "3", folder, *ARGUMENTS]
    env = {**os.environ, "PATH": f"{Path(CRIBLE).parent}:{os.environ['PATH']}", "HOME": os.getcwd()}
    with subprocess.Popen(command, env=env, stdin=subprocess.DEVNULL) as run:
        while run.poll() is None and not (folder / "part-2.json.partial").exists():
            time.sleep(0.005)
        os.kill(process_writing(folder / "part-2.json"), signal.SIGKILL)
    assert run.returncode == 2
    refused(["merge", *folder.glob("part-*.json")], "2/3 is missing")

    again = subprocess.run(
        command, env=env, capture_output=True, text=True, stdin=subprocess.DEVNULL
    )
    assert again.returncode == 0 and "Verdict: PASS" in again.stdout, again
    assert "from the beginning" not in again.stderr
    assert json_of("merge", *folder.glob("part-*.json"))["results"] == report(*ARGUMENTS)["results"]


def test_the_slurm_tasks_cover_each_view_and_seed_once():
    Path("crible").write_text('#!/bin/sh\necho "$@"\n')
    Path("crible").chmod(0o755)
    loop = 'for task in $(seq 0 399); do SLURM_ARRAY_TASK_ID=$task PATH=$PWD:$PATH "$0"; done'
    lines = subprocess.check_output(
        ["sh", "-c", loop, EXAMPLES / "slurm.sh"], text=True
    ).splitlines()
    tasks = [dict(zip(line.split()[2::2], line.split()[3::2])) for line in lines]
    assert sorted((task["--view"], task["--shard"]) for task in tasks) == sorted(
        (view, f"{index}/100")
        for view in ("high", "low", "reversed", "low-reversed")
        for index in range(1, 101)
    )
    output(*lines[-1].split(), "--tests", "linear-comp:n=2000,s=1")
    assert (
        json.loads(Path("low-reversed/part-100.json").read_text())["legs"][0]["seed_offset"] == 99
    )


run_tests(globals())
