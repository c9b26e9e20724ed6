"""What each release wrote and accepted still works. support/record_release.py made the files."""

import hashlib
import math
import shutil

from harness import *

RELEASE = DATA / "stored" / sys.argv[1]
INDEX = json.loads((RELEASE / "index.json").read_text())
IS_FIRST = RELEASE.name == "0.1.0"


def stored(name):
    return json.loads((RELEASE / f"{name}.json").read_text())


def run_again(command, *more):
    shutil.copy(SAMPLE_A, ".")
    shutil.copy(RELEASE / "reports/classic.json", ".")
    result = crible(*command.split(), *more)
    assert result.returncode in (0, 1), (command, result.stderr)
    return result.stdout.decode()


def data_of(command, *more):
    return json.loads(run_again(command, *more, "--format", "json"))


def identities(rows):
    return [(row["index"], row["statistic_name"]) for row in rows]


def judgements(document):
    keys = "index", "statistic_name", "statistic", "p_value", "p_adjusted", "verdict"
    return [document["verdict"], *([row[key] for key in keys] for row in document["results"])]


def agree(one, other):
    """The stored rows come from x86-64, and GSL rounds their last digits otherwise on ARM."""
    if isinstance(one, list):
        return len(one) == len(other) and all(map(agree, one, other))
    return math.isclose(one, other, rel_tol=1e-12) if isinstance(one, float) else one == other


def key_paths(value, path=""):
    if isinstance(value, list):
        return {found for item in value for found in key_paths(item, path)}
    if isinstance(value, dict):
        return {path}.union(*(key_paths(item, f"{path}/{key}") for key, item in value.items()))
    return {path}


def test_its_reports_open_whole():
    for path in sorted(RELEASE.glob("*/*.json")):
        document = json.loads(path.read_text())
        assert json_of("report", path) == document, path
        text = words_of("report", path)
        assert document.get("repeat", "") in text, path
        assert all(row["test"] in text for row in document.get("results", [])), path


def test_its_reports_open_in_every_format():
    for name in INDEX["reports"]:
        path = RELEASE / f"reports/{name}.json"
        assert output("report", path, "--format", "csv").startswith(INDEX["columns"][name]), name
        for form, end in ("junit", "</testsuites>"), ("html", "</html>"):
            assert output("report", path, "--format", form).strip().endswith(end), (name, form)


def test_its_reports_serve_as_baselines():
    for name, command in INDEX["reports"].items():
        if not command.startswith("test") or "--baseline" in command:
            continue
        old = stored(f"reports/{name}")
        new = data_of(command, "--baseline", RELEASE / f"reports/{name}.json", "--same-stream")
        judged = [row for row in old["results"] if row["verdict"] != "skipped"]
        failures = [row for row in judged if row["p_adjusted"] <= old["alpha"]]
        # RANDU's bit 0 is stuck, and version 1 of classic had no row to know that by.
        added = [(9, "ones")] if name == "classic" and IS_FIRST else []
        assert identities(new["baseline"]["new"]) == added, name
        assert new["verdict"] == ("fail" if added else "pass"), name
        assert not new["baseline"]["fixed"], name
        assert identities(new["baseline"]["known"]) == identities(failures), name


def merged(name):
    shards = [RELEASE / f"shards/{name}-{index}.json" for index in (1, 2)]
    return data_of("merge", *shards)


def test_its_shards_merge_as_they_did():
    for name in "classic", "scan", "views", *["seeding"] * (not IS_FIRST):
        old, new = stored(f"shards/{name}-merged"), merged(name)
        assert judgements(new) == judgements(old), name
        assert key_paths(old) <= key_paths(new), (name, key_paths(old) - key_paths(new))


def test_its_seeding_shards_are_not_taken_for_independent_runs():
    # They share seeds, and it failed a sound generator by counting them as 20 failures. Without
    # independence, Bonferroni's bound on the least p-value is what holds.
    parts = [part for index in (1, 2) for part in stored(f"shards/seeding-{index}")["legs"]]
    least = min(part["results"][0]["p_value"] for part in parts)
    old, new = stored("shards/seeding-merged"), merged("seeding")
    assert (old["verdict"], new["verdict"], len(parts)) == ("fail", "pass", 20)
    assert math.isclose(new["results"][0]["p_value"], 20 * least, rel_tol=1e-12)


def test_its_partial_reports_resume():
    for name, command in INDEX["partial"].items():
        state = stored(f"partial/{name}")
        assert state["verdict"] == "incomplete"
        # A p-value that no run gives shows that the saved row was taken.
        marked = json.loads(json.dumps(state))
        marked["legs"][0]["results"][0].update(p_value=1e-99, verdict="fail")
        Path("r.json.partial").write_text(json.dumps(marked))
        resumed = crible(*command.split(), "-o", "r.json", "--resume")
        # The default battery has changed since, so that run starts again.
        starts_again = state["battery"] == "classic"
        assert resumed.returncode == (0 if starts_again else 1)
        assert (b"another version" in resumed.stderr) == starts_again

        shutil.copy(RELEASE / f"partial/{name}.json", "r.json.partial")
        output(*command.split(), "-o", "r.json", "--resume")
        assert agree(
            judgements(json.loads(Path("r.json").read_text())), judgements(data_of(command))
        )
        assert not Path("r.json.partial").exists()


def test_its_json_keys_are_still_written():
    for name, command in INDEX["reports"].items():
        lost = key_paths(stored(f"reports/{name}")) - key_paths(data_of(command))
        assert not lost, (name, lost)
    shard = data_of(INDEX["shards"]["classic"], "--shard", "1/2")
    assert key_paths(stored("shards/classic-1")) <= key_paths(shard)


def test_its_csv_columns_keep_their_places():
    for name, command in INDEX["reports"].items():
        old = INDEX["columns"][name].split(",")
        new = run_again(command, "--format", "csv").splitlines()[0].split(",")
        assert new[: len(old)] == old, name


def test_its_options_are_still_accepted():
    for command, options in INDEX["options"].items():
        for option in options.split():
            if option == "--lang=":
                output(command, "--help", "--lang", "fr")
            elif option.endswith("="):
                refused([command, option[:-1]], f"{option[:-1]} needs a value")
            else:
                refused([command, f"{option}=1"], f"{option} takes no value")
    output("test", SAMPLE_A, "--output", "r.json")
    assert Path("r.json").exists()


def test_its_streams_are_unchanged():
    for source, digest in INDEX["streams"].items():
        values = output("generate", *source.split(), "-n", 2000).encode()
        assert hashlib.sha256(values).hexdigest().startswith(digest), source


if not IS_FIRST:
    del test_its_seeding_shards_are_not_taken_for_independent_runs
run_tests(globals())
