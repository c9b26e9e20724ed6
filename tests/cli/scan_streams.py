"""Scanning a mixer on counters, and many streams in turn."""

from harness import *

PLUGINS = Path(__file__).resolve().parents[2] / "examples/plugins"
MIXER = PLUGINS / "mixer.c"
SCAN = ["--battery", "scan"]
ONES = 2**64 - 1


def values_of(*arguments):
    return [int(line) for line in output("generate", *arguments).split()]


def murmur(x):
    for factor in 0xFF51AFD7ED558CCD, 0xC4CEB9FE1A85EC53:
        x = (x ^ x >> 33) * factor & ONES
    return x ^ x >> 33


def test_the_seed_of_the_mixer_chooses_its_counter():
    for seed, counter in {
        0: lambda n: n,
        62: lambda n: (n << 62 | n >> 2) & ONES,
        1000: lambda n: n ^ n >> 1,
        2000: lambda n: int(f"{n:064b}"[::-1], 2),
        4001: lambda n: 2 * n ^ ONES,
    }.items():
        assert values_of(MIXER, "--seed", seed, "-n", 9) == [murmur(counter(n)) for n in range(9)]


def test_a_weak_mixer_fails_on_each_kind_of_counter():
    for seed in 0, 40, 1000, 2000:
        report(MIXER, "--seed", seed, *SCAN, "-n", "1e6", status=1)


def test_a_strong_mixer_passes():
    rounds = "x = (x ^ x >> 33) * 0xFF51AFD7ED558CCD;"
    Path("strong.c").write_text(MIXER.read_text().replace(rounds, "x += 1;" + rounds * 5))
    report("strong.c", "--seed", 3014, *SCAN, "-n", "1e5")


def test_streams_take_turns():
    for source in "pcg32", "pcg64", "minstd", PLUGINS / "shortest.c", PLUGINS / "minstd.c":
        alone = [values_of(source, "--seed", seed, "-n", 300) for seed in (7, 8, 9)]
        together = values_of(source, "--seed", 7, "--streams", 3, "-n", 900)
        assert together == [value for turn in zip(*alone) for value in turn], source


def test_streams_that_are_sound_alone_can_fail_together():
    # With this increment, each seed gives the stream of the one before, a step on.
    text = (PLUGINS / "shortest.c").read_text()
    Path("shifted.c").write_text(text.replace("= seed;", "= seed * 0x9E3779B97F4A7C15;"))
    report("shifted.c", *SCAN, "-n", "1e5")
    document = report("shifted.c", "--streams", 4, *SCAN, "-n", "1e5", status=1)
    assert "--streams 4" in document["repeat"]
    report("chacha20", "--streams", 1000, *SCAN, "-n", "3e5")


def test_streams_need_seeds_and_states_of_their_own():
    subprocess.run(
        ["cc", "-shared", "-fPIC", "-o", "globals.so", PLUGINS / "shortest.c"], check=True
    )
    refused("test globals.so --streams 2", "share one state")
    refused("test os --streams 2", "can be seeded")
    refused(["test", SAMPLE_A, "--streams", 2], "can be seeded")
    refused("test mt19937 --seed 4294967295 --streams 2", "pass this generator's last one")
    refused("test pcg32 --streams 2 --seeds 3", "leave out --seeds")
    refused("test pcg32 --streams 2 --battery seeding", "seeding")


run_tests(globals())
