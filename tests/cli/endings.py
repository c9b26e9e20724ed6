"""A scan under --time, whose producer ends or stalls before the time is up."""

import random

from harness import *

SCAN = ["-", "--input", "u32", "--battery", "scan"]
WORDS = random.Random(1).randbytes(4 * 50000)


def scan_of_stalled_pipe(data, *options):
    """The pipe stays open until the program has ended."""
    with open("out", "wb") as out, open("err", "wb") as err:
        command = [CRIBLE, "test", *SCAN, "--time", "2s", *options]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=out, stderr=err) as run:
            run.stdin.write(data)
            run.stdin.flush()
            status = run.wait(timeout=60)
    return status, Path("out").read_text(), Path("err").read_text()


def test_an_input_that_ends_early_is_reported_with_its_amount():
    said = "ended after 50,000 values"
    assert said in output("test", *SCAN, input=WORDS)
    assert said in output("test", *SCAN, "--time", "5m", input=WORDS, status=2)
    result = crible("test", *SCAN, "--time", "5m", "--format", "json", input=WORDS)
    document = json.loads(result.stdout)
    assert (document["ending"], document["n"]) == ("input", 50000)
    assert said in result.stderr.decode()


def test_a_stall_is_no_verdict():
    status, text, message = scan_of_stalled_pipe(WORDS, "--format", "json")
    document = json.loads(text)
    assert (status, document["verdict"]) == (2, "incomplete")
    assert (document["ending"], document["n"]) == ("stall", 50000)
    assert "stalled after 50,000 values" in message


def test_a_producer_that_never_starts_is_no_verdict():
    status, _, message = scan_of_stalled_pipe(b"")
    assert status == 2 and "stalled" in message, message


def test_a_producer_that_keeps_up_ends_with_the_time():
    document = piped_report(["chacha20"], *SCAN[1:], "--time", "1s", "--threads", 1)
    assert (document["verdict"], document["ending"]) == ("pass", "time")


run_tests(globals())
