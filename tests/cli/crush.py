import array
import csv
import pty
import signal

from harness import *

GAP = "gap:n=1e4,alpha=0,beta=1/8"
RANK = "matrix-rank:n=500,s=30,L=60,k=60"
SEVERAL = f"{GAP},coupon-collector:n=9999,d=8,{RANK},run-of-bits:n=1e5,s=7,sample-corr:n=1e5,k=2"


def statistics(document):
    return [(row["statistic"], row["first_word"], row["words"]) for row in document["results"]]


def check_answers(name, source, status):
    rows = report(*source.split(), "--battery", "smallcrush", status=status)["results"]
    with open(DATA / f"testu01/smallcrush-{name}.tsv", encoding="utf-8") as table:
        answers = list(csv.DictReader(table, delimiter="\t"))
    for row, answer in zip(rows, answers, strict=True):
        left, right = row["p_left"], row["p_right"]
        p = right if right < left else 0.5 if left > 0.5 else 1 - left
        assert abs(p - float(answer["p"])) <= 1e-3, (row, answer)
        stretch = [int(answer[column]) for column in ("test", "first_word", "words")]
        assert [row["index"], row["first_word"], row["words"]] == stretch, (row, answer)


def test_smallcrush_gives_testu01_s_answers():
    check_answers("mt19937", "mt19937 --seed 5489", 0)
    check_answers("lcg69069", "lcg:a=69069,c=1,m=2^32 --seed 1", 1)
    check_answers("lcg48", "lcg:a=25214903917,c=11,m=2^48 --seed 1", 1)


def test_mt19937_fails_linear_complexity():
    document = report("mt19937", "--battery", "crush", "--tests", "71-72", status=1)
    jumps = [row for row in document["results"] if row["statistic_name"] == "jumps"]
    assert [(row["index"], row["verdict"]) for row in jumps] == [(71, "fail"), (72, "fail")]
    report("mrg32k3a", "--battery", "crush", "--tests", "linear-comp")


def test_chosen_tests_start_at_the_start_of_the_stream():
    rows = report("mt19937", "--battery", "smallcrush", "--tests", "9,matrix-rank")["results"]
    assert [(row["index"], row["first_word"]) for row in rows] == [(8, 0), (9, 7200000)]


def test_a_pipe_and_any_threads_give_the_same_results():
    direct = report("pcg32", "--tests", SEVERAL, "--threads", 1)["results"]
    for threads in 1, 2, 5:
        options = ["--tests", SEVERAL, "--threads", threads]
        assert report("pcg32", *options)["results"] == direct
        assert piped_report(["pcg32"], "--input", "u32", *options)["results"] == direct


def test_each_view_is_the_bits_that_it_names():
    raw = crible("generate", "pcg64", "--as", "raw", "-n", "7e5").stdout
    halves = array.array("I", raw)
    mirrored = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))
    backwards = array.array("I", raw.translate(mirrored))
    backwards.byteswap()
    views = {
        "high": halves[1::2],
        "low": halves[::2],
        "reversed": backwards[1::2],
        "low-reversed": backwards[::2],
        "interleaved": halves,
    }
    together = []
    for view, words in views.items():
        expected = statistics(report("-", "--input", "u32", "--tests", SEVERAL, input=bytes(words)))
        assert statistics(report("pcg64", "--view", view, "--tests", SEVERAL)) == expected
        together += expected
    assert statistics(report("pcg64", "--view", "all", "--tests", SEVERAL)) == together


def test_words_are_the_floor_of_the_scaled_value():
    for modulus in 2**31 - 1, 2**61 - 1, 10**19 + 51, 2**128 - 159:
        test = ["--tests", f"auto-cor:n=9e6,s={min(32, modulus.bit_length())},d=1"]
        source = f"lcg:a={3**90 % modulus},c=1,m={modulus}"
        values = map(int, output("generate", source, "-n", "3e5").split())
        words = array.array("I", [(x << 32) // modulus for x in values])
        expected = report("-", "--input", "u32", *test, input=bytes(words))
        assert statistics(report(source, *test)) == statistics(expected)


def test_a_weak_view_fails_the_run_of_all():
    report("mmix", "--tests", RANK)
    document = report("mmix", "--tests", GAP, "--view", "all", status=1)
    assert {row["view"]: row["verdict"] for row in document["results"]}["low-reversed"] == "fail"


def test_a_narrow_source_skips_the_bits_that_it_lacks():
    document = report("msvc-rand", "--tests", f"{RANK},{GAP}", status=2)
    assert [row["verdict"] for row in document["results"]] == ["skipped", "pass"]
    assert "top 30 bits" in document["results"][0]["reason"]
    report("msvc-rand", "--tests", GAP)


def test_data_that_runs_out_is_not_rewound():
    raw = crible("generate", "chacha20", "--as", "raw", "-n", 120000).stdout
    options = ["-", "--input", "u32", "--tests", f"{RANK},{RANK}"]
    report(*options, input=raw)
    short = report(*options, input=raw[:-4], status=2)
    assert short["verdict"] == "incomplete" and short["results"][0]["verdict"] == "pass"
    assert short["results"][1]["reason"] == "needs 60,000 words and has 59,999 (1 missing)"
    assert report(*options, input=bytes(len(raw) - 4), status=1)["verdict"] == "fail"


def test_endless_zeros_fail():
    with open("/dev/zero", "rb") as zeros:
        document = report("-", "--input", "u32", "--battery", "smallcrush", stdin=zeros, status=1)
    assert all(row["verdict"] == "fail" for row in document["results"])


def test_failures_come_first_with_what_they_suggest():
    text = output(
        "test", "lcg:a=69069,c=1,m=2^32", "--battery", "smallcrush", "--tests", "1,10", status=1
    )
    assert text.index("BirthdaySpacings") < text.index("lattice") < text.index("1 row passes")


def test_an_interrupted_run_shows_progress_and_keeps_what_finished():
    Path("report.json").write_text("earlier")
    terminal, its_device = pty.openpty()
    command = [CRIBLE, "test", "mt19937", "--tests", f"{GAP},run:N=1e4,n=4e9", "-o", "report.json"]
    with subprocess.Popen(command, stderr=its_device, env={**os.environ, "TERM": "xterm"}) as run:
        os.close(its_device)
        shown = b""
        try:
            while b"left  2/2 run" not in shown:
                shown += os.read(terminal, 1000)
        finally:
            run.send_signal(signal.SIGINT)
    assert run.returncode == 2 and Path("report.json").read_text() == "earlier"
    document = json.loads(Path("report.json.partial").read_text())
    assert document["verdict"] == "incomplete"
    assert [row["verdict"] for row in document["results"]] == ["pass", "skipped"]


def test_refusals():
    for options, *words in [
        ("--battery smallcrush --tests 11", "1 to 10"),
        ("--battery smallcrush --tests 3-1", "1 to 10"),
        ("--battery smallcrush --tests 1,,2", "--tests"),
        ("--battery smallcrush --tests gcd", "gcd:n="),
        ("--tests birthday-spacing:n=5", "birthday-spacings"),
        ("--tests birthday-spacings:n=5e6,d=2^10,t=2", "Poisson", "lower n"),
        ("--tests birthday-spacings:n=5e6,d=2^30", "t"),
        ("--tests birthday-spacings:n=5e6,r=9,d=2^30,t=2", "30 bits"),
        ("--tests collision:n=1e6,d=100,t=2", "128 cells"),
        ("--tests matrix-rank:n=20,s=30,L=10,k=60", "two classes"),
        ("--tests random-walk:n=1e4,s=30,L=91", "even"),
        ("--tests gap:n=1e4,alpha=0.5,beta=0.5", "alpha or beta"),
        (f"--tests chi2,{GAP}", "apart"),
        ("--battery crush -n 100", "-n"),
        ("--view low", "--view"),
        ("--battery crush --view interleaved", "64 bits"),
        ("--battery crush --threads 0", "--threads"),
    ]:
        refused(f"test mt19937 {options}", *words)
    refused("test - --input u64 --battery crush --view all", "pipe", input=b"")


def test_a_long_list_of_tests_is_run_whole():
    sizes = range(1000, 1200)
    tests = ",".join(f"gap:n={n},alpha=0,beta=0.25" for n in sizes)
    rows = report("chacha20", "--tests", tests)["results"]
    assert [row["parameters"]["n"] for row in rows] == list(sizes)
    assert all(row["p_value"] is not None for row in rows)


run_tests(globals())
