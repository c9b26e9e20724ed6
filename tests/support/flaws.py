"""Plugins with a planted flaw, from bench/flaws.c."""

from harness import *

PLUGIN = Path(__file__).resolve().parents[2] / "bench" / "flaws.c"


def planted(flaw, name=None, **settings):
    """The path of a library, in the current folder."""
    library = f"./{name or flaw}.so"
    defines = [f"-D{key.upper()}={value}" for key, value in {"flaw": flaw, **settings}.items()]
    subprocess.run(["cc", "-O1", "-shared", "-fPIC", *defines, PLUGIN, "-o", library], check=True)
    return library


def failing_tests(document):
    judged = (row for row in document["results"] if row["verdict"] != "skipped")
    return {row["test"] for row in judged if row["p_adjusted"] <= document["alpha"]}
