from harness import *


def test_decimal_text_is_classed_as_written():
    document = report(INPUTS / "class-edges.txt", "--bins", 100, "--battery", "uniformity")
    assert document["n"] == 500 and row(document, "chi2")["statistic"] == 0


def test_one_is_in_the_last_class():
    document = report("-", "--bins", 2, input=b"1 0 1.000 0.5 0.499")
    assert document["histogram"]["counts"] == [2, 3]


def test_spellings_of_reals():
    text = b"\xef\xbb\xbf.5\t+0.25\r\n2.5E-1\r-0.0 100e-2\n\n00.125 1e-400 0.0001e3"
    assert output("generate", "-", input=text).split() == "0.5 0.25 0.25 0 1 0.125 0 0.1".split()


def test_text_longer_than_a_buffer_reads_back_exactly():
    text = output("generate", "lcg:a=21,c=7,m=1e9", "--as", "real", "-n", 30000)
    assert output("generate", "-", input=text.encode()) == text


def test_a_file_of_words_is_read_whole():
    for name, kind in ("pcg32", "u32"), ("pcg64", "u64"):
        Path("words").write_bytes(
            crible("generate", name, "--as", "raw", "-n", 5001).stdout + b"xy"
        )
        document = report("words", "--input", kind, "--alpha", "1e-6")
        assert document["results"] == report(name, "-n", 5001, "--alpha", "1e-6")["results"]
        assert "2 bytes" in document["source_note"] and document["seed"] is None


def test_a_pipe_is_read_to_its_end():
    document = piped_report(["chacha20", "-n", "123457"], "--input", "u32", "--alpha", "1e-6")
    assert document["n"] == 123457 and not document["stopped_at_cap"]


def test_an_endless_pipe_stops_at_the_cap_and_says_so():
    text = output("test", "/dev/zero", "--input", "u32", "--battery", "uniformity", status=1)
    assert "cap of 100,000,000 values" in " ".join(text.split())


def test_errors_give_the_line():
    refused(["test", INPUTS / "bad-out-of-range.txt"], "line 3", "1.3 is outside [0, 1]")
    refused(["test", INPUTS / "bad-word-in-data.txt"], "line 13", "not a number")
    refused(["test", INPUTS / "bad-empty.txt"], "no numbers")
    refused("test -", "line 3", input=b"0.1\r\n0.2\r\n0,3\r\n")
    for value in (
        "nan",
        "inf",
        "-0.1",
        "1.00000000000000000000001",
        ".",
        "1e99999999999",
    ):
        refused("test -", value, input=value.encode())
    refused("test -", "0x1", input=b"0.5 0x1")
    refused("test -", "1e", input=b"0.5 0.25 1e")


def test_only_a_first_value_is_suspected_of_being_a_title():
    message = crible("test", "-", input=b"0.1 0.2 0.3 > 0.4").stderr
    assert b"'>' is not a number" in message and b"--skip" not in message, message


def test_binary_data_is_not_taken_for_text():
    refused("test /dev/zero", "--input u32")
    refused("test -", "longer than", input=b"2" * 100000)


def test_asking_for_more_than_there_is():
    refused(["test", SAMPLE_A, "-n", 26], "1 missing")
    Path("words").write_bytes(bytes(40))
    refused("test words --input u32 -n 1e12", "has 10")


def test_a_name_that_is_both_generator_and_file():
    Path("randu").write_bytes(SAMPLE_A.read_bytes())
    refused("test randu", "file:randu")
    assert report("file:randu")["n"] == 25


run_tests(globals())
