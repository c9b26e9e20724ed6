import csv
import io
import pty
import resource
import shlex

from harness import *

ROW_KEYS = (
    "index test statistic_name parameters statistic df critical_low critical_high "
    "p_left p_right p_value p_adjusted verdict reason"
).split()


def test_json_keys():
    document = report(SAMPLE_A)
    expected = {"schema": 1, "command": "test", "seed": None, "battery": "standard", "n": 25}
    expected |= {"battery_version": 1, "alpha": 0.05, "verdict": "pass", "source": str(SAMPLE_A)}
    assert {key: document[key] for key in expected} == expected
    assert output("--version") == f"crible {document['version']}\n"
    first = [round(v, 6) if isinstance(v, float) else v for v in document["results"][0].values()]
    assert list(document["results"][0])[:14] == ROW_KEYS
    assert first[:8] == [1, "chi2", "chi2", {"classes": 5}, 2, 4, None, 9.487729]
    assert first[8:14] == [0.264241, 0.735759, 0.735759, 1, "pass", None]
    assert row(document, "histogram")["p_left"] is None
    assert len({(r["index"], r["statistic_name"]) for r in document["results"]}) == 14


def test_histogram_heights():
    document = report(SAMPLE_A, "-n", 10, "--bins", 5)
    assert document["histogram"]["heights"] == [2, 1, 0.5, 0, 1.5]


def test_csv_holds_what_json_does():
    Path('a "b", c').write_bytes(SAMPLE_A.read_bytes())
    lines = list(csv.DictReader(io.StringIO(output("test", 'a "b", c', "--format", "csv"))))
    assert list(lines[0])[:19] == ["source", "seed", "battery", "n", "alpha", *ROW_KEYS]
    assert (lines[0]["source"], lines[0]["parameters"]) == ('a "b", c', "classes=5")
    for line, expected in zip(lines, report(SAMPLE_A)["results"], strict=True):
        assert (float(line["p_value"]) if line["p_value"] else None) == expected["p_value"]


def test_text_has_a_table_a_histogram_and_an_opening_verdict():
    lines = output("test", SAMPLE_A).splitlines()
    assert "1 chi2 pass 0.7358 2 ≥9.488 (4 df) classes=5".split() in map(str.split, lines)
    assert sum(line.endswith("###") for line in lines) == 5
    assert lines[0].startswith("Verdict: PASS")


def test_the_header_repeats_the_run():
    arguments = "lcg:a=5**13,m=2^46 --seed random -n 2e3 --bins sqrt --alpha 0.01".split()
    first = crible("test", *arguments).stdout.decode()
    command = next(line for line in first.splitlines() if line.startswith("Repeat"))
    assert crible(*shlex.split(command)[2:]).stdout.decode() == first


def test_the_extension_picks_the_format():
    for name, start in (
        ("r.csv", "source,"),
        ("r.JSON", "{"),
        ("r.txt", "Verdict"),
        ("r", "Verdict"),
    ):
        assert output("test", SAMPLE_A, "-o", name) == ""
        assert Path(name).read_text().startswith(start)
    output("test", SAMPLE_A, "-o", "r.csv", "--format", "json")
    assert Path("r.csv").read_text().startswith("{") and len(os.listdir()) == 4


def test_a_failed_run_leaves_the_old_report():
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    Path("r.json").write_text("old")
    refused("test mt19937 -n 1000 -o r.json", "r.json", "too large", preexec_fn=small_disk)
    refused("test missing.txt -o r.json", "missing.txt")
    assert Path("r.json").read_text() == "old" and os.listdir() == ["r.json"]


def test_a_report_never_replaces_its_data():
    Path("data.txt").write_bytes(SAMPLE_A.read_bytes())
    refused("test data.txt -o ./data.txt", "overwrite")
    assert Path("data.txt").read_bytes() == SAMPLE_A.read_bytes()


def test_a_link_stays_a_link():
    Path("real.txt").write_text("old")
    Path("link.txt").symlink_to("real.txt")
    output("test", SAMPLE_A, "-o", "link.txt")
    assert Path("link.txt").is_symlink() and "Verdict" in Path("real.txt").read_text()


def test_awkward_file_names_stay_text():
    name = os.fsdecode(b"\x1b[31m\xff\xc3\xa9.txt")
    Path(name).write_bytes(SAMPLE_A.read_bytes())
    assert report(name)["source"] == "?[31m?é.txt" and "\x1b" not in output("test", name)


def test_colour_only_on_a_terminal_that_wants_it():
    def on_terminal(no_color):
        reader, writer = pty.openpty()
        crible("test", SAMPLE_A, stdout=writer, env={"TERM": "xterm", "NO_COLOR": no_color})
        text = os.read(reader, 1 << 16)
        os.close(reader)
        os.close(writer)
        return text

    assert b"\x1b[" in on_terminal("") and b"\x1b[" not in on_terminal("1")


def test_lists_and_help():
    assert all(name in output("list", "generators") for name in ("mt19937", "lcg:a=", "ranlux"))
    assert "runs-up-down" in output("list", "tests")
    batteries = json.loads(output("list", "batteries", "--format", "json"))["batteries"]
    assert batteries[0]["name"] == "standard"
    for command in "test", "generate", "list":
        assert command in output("--help")
        assert f"Examples:\n  crible {command}" in output(command, "--help")


def test_a_shell_reads_the_repeat_line_as_the_same_command():
    for name in "l'essai.txt", "a';touch made;'b.txt", 'say "$(touch made)".txt', "a b\\*.txt":
        Path(name).write_bytes(SAMPLE_A.read_bytes())
        first = report(name)
        line = f'crible() {{ "$CRIBLE" "$@"; }}; {first["repeat"]} --format json'
        again = json.loads(subprocess.check_output(["sh", "-c", line], env={"CRIBLE": CRIBLE}))
        assert (again["source"], again["results"]) == (name, first["results"])
        assert not Path("made").exists()


run_tests(globals())
