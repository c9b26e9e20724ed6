"""A scan on several threads, and one that is interrupted and resumed."""

import array
import signal
import time

from harness import *

# With the least memory, batches stop growing at 2^21 values, and threads then read ahead.
CHEAP = "bit-frequency,gap-16,cycle" + ("" if IS_BRIEF else ",hamming-weights,repeats,bit-triples")
SCAN = ["--battery", "scan", "--tests", CHEAP, "--memory", "300MB", "--input", "u32"]
BATCH_BYTES = 4 << 21
DATA_BYTES = 4 * BATCH_BYTES


def sound_bytes(seed=1):
    return crible("generate", "pcg32", "--seed", seed, "--as", "raw", "-n", DATA_BYTES // 4).stdout


def interrupt_after(data, *options):
    """The pipe stays open, so the scan has read nearly all of the data and waits for more."""
    command = [CRIBLE, "test", "-", *SCAN, "-o", "r.json", *options]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        run.stdin.write(data)
        run.stdin.flush()
        time.sleep(0.2)
        run.send_signal(signal.SIGINT)
        assert run.wait() == 2


def resumed(data):
    return crible("test", "-", *SCAN, "-o", "r.json", "--resume", input=data)


def test_a_resumed_scan_has_the_results_of_a_whole_one():
    data = sound_bytes()
    whole = report("-", *SCAN, "--threads", 1, input=data)
    interrupt_after(data[: BATCH_BYTES * 3 // 2])
    assert json.loads(Path("r.json.partial").read_text())["n"] == BATCH_BYTES // 4
    # Interrupted again before it has caught up, and then once it has gone further.
    interrupt_after(data[: BATCH_BYTES // 2], "--resume")
    interrupt_after(data[: BATCH_BYTES * 5 // 2], "--resume")
    assert json.loads(Path("r.json.partial").read_text())["n"] == BATCH_BYTES // 2
    result = resumed(data)
    assert result.returncode == 0 and b"beginning" not in result.stderr, result
    document = json.loads(Path("r.json").read_text())
    assert (document["n"], document["results"]) == (whole["n"], whole["results"])
    assert os.listdir() == ["r.json"]


def test_what_was_tested_is_not_tested_again():
    data = sound_bytes()
    interrupt_after(data[: BATCH_BYTES * 3 // 2])
    # A scan knows its stream by the sum of the words, which sorting leaves as it was.
    start, end = BATCH_BYTES // 2, BATCH_BYTES * 3 // 4
    in_order = array.array("I", sorted(array.array("I", data[start:end])))
    spoilt = data[:start] + in_order.tobytes() + data[end:]
    report("-", *SCAN, input=spoilt, status=1)
    assert resumed(spoilt).returncode == 0


def test_another_stream_or_other_options_are_refused():
    data = sound_bytes()
    interrupt_after(data[: BATCH_BYTES * 3 // 2])
    command = ["test", "-", *SCAN, "-o", "r.json", "--resume"]
    refused(command, "does not give the 2,097,152 values", input=sound_bytes(seed=2))
    refused(command, "does not give the 2,097,152 values", input=data[:100000])
    edited = data[:100000] + bytes(4) + data[100004:]
    refused(command, "does not give the 2,097,152 values", input=edited)
    refused([*command, "--keep-going"], "--keep-going", input=data[:100000])
    assert resumed(data).returncode == 0


def test_a_damaged_state_is_not_used():
    data = sound_bytes()
    interrupt_after(data[: BATCH_BYTES * 3 // 2])
    state = bytearray(Path("r.json.partial.state").read_bytes())
    state[len(state) // 2] ^= 4
    Path("r.json.partial.state").write_bytes(state)
    result = resumed(data)
    assert result.returncode == 0 and b"is damaged" in result.stderr, result
    document = json.loads(Path("r.json").read_text())
    assert document["results"] == report("-", *SCAN, input=data)["results"]


def test_threads_that_read_ahead_stop_at_the_same_flaw():
    data = sound_bytes()
    flawed = data[: 2 * BATCH_BYTES] + bytes(BATCH_BYTES // 8) + data[2 * BATCH_BYTES :]
    one, *others = (
        report("-", *SCAN, "--threads", threads, input=flawed, status=1) for threads in (1, 2, 16)
    )
    assert one["n"] == 3 * BATCH_BYTES // 4
    assert all((other["n"], other["results"]) == (one["n"], one["results"]) for other in others)


def test_bytes_give_the_results_of_the_words_that_they_make():
    data = sound_bytes()[: 1 << 20]
    options = ["--battery", "scan", "--tests", "hamming-weights,residues,gap-16,float-codes"]
    as_bytes, as_words = (
        report("-", *options, "--input", kind, input=data) for kind in ("u8", "u32")
    )
    assert as_bytes["n"] == 4 * as_words["n"] == len(data)
    for ours, theirs in zip(as_bytes["results"], as_words["results"]):
        assert ours["details"]["looks"] == theirs["details"]["looks"]
        assert ours["statistic"] == theirs["statistic"]


run_tests(globals())
