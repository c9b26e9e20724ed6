"""What the stand-in cannot test ends the program, with the cause and no summary."""

from harness import *
from testu01_output import slots_of

HARNESS = os.path.abspath(sys.argv[1])


def harness(arguments, **variables):
    return subprocess.run(
        [HARNESS, *arguments.split()], capture_output=True, text=True, env=variables, timeout=300
    )


def check_stops(arguments, *words):
    result = harness(arguments)
    assert result.returncode == 1 and not result.stdout, result
    assert result.stderr.count("\n") == 1 and all(word in result.stderr for word in words), result


def test_files_that_are_missing_short_or_not_numbers():
    check_stops("none.bin Rabbit:1e4", "cannot open none.bin")
    Path("short.bin").write_bytes(bytes(range(256)))
    check_stops("short.bin Alphabit:1e4", "short.bin has too few values", "test 1")
    Path("short.txt").write_text("0.25 0.5\n0.75")
    check_stops("short.txt SmallCrush", "short.txt has too few values", "BirthdaySpacings")
    Path("words.txt").write_text("0.25 0,5\n")
    check_stops("words.txt SmallCrush", "value 2", "'0,5' is not a number")
    Path("large.txt").write_text("0.25 0.5 17\n")
    check_stops("large.txt SmallCrush", "value 3: 17 is outside")
    os.mkdir("folder")
    check_stops("folder Rabbit:1e4", "cannot read folder")


def test_a_real_outside_the_unit_interval():
    check_stops("broken SmallCrush", "value 1001: -0.25 is outside")


def test_sizes_that_cannot_be():
    check_stops("bits Rabbit:499", "500")
    check_stops("bits Rabbit:nan", "500")
    check_stops("bits Alphabit:1e4:10:30", "s = 30", "r = 10")
    check_stops("bits Alphabit:1e4:0:0", "s = 0")
    check_stops("bits SmallCrush/" + ",".join(["10"] * 900), "4096")


def test_a_stuck_generator_fails_and_does_not_hang():
    result = harness("one SmallCrush/4,5 Rabbit:1e4")
    assert result.returncode == 0 and "All tests were passed" not in result.stdout, result
    assert [p for _, p in slots_of(result.stdout)[:2]] == [0, 0]


def test_each_p_value_is_printed_while_swrite_basic_is_true():
    text = harness("bits Alphabit:1e5", HARNESS_VERBOSE="1").stdout
    printed = re.findall(r"(?m)^p-value of test +: *(\S+)", text)
    slots = slots_of(text)
    assert len(printed) == len(slots) == 17
    assert all(abs(float(shown) - p) <= 0.005 for shown, (_, p) in zip(printed, slots))


run_tests(globals())
