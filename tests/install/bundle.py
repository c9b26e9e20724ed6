"""The tarball of scripts/bundle, made from the program under test."""

import lzma
import re
import shutil
from functools import cache

from harness import *

ROOT = DATA.parent.parent
PLUGINS = ROOT / "examples/plugins"
SHARED = tempfile.TemporaryDirectory()
GLIBC = {"libc.so.6", "libm.so.6"}
COMPILER_RUNTIME = {"libstdc++.so.6", "libgcc_s.so.1", "libgomp.so.1"}


@cache
def bundle():
    folder = Path(SHARED.name).resolve() / "my programs"
    folder.mkdir()
    made = subprocess.check_output([ROOT / "scripts/bundle", CRIBLE, SHARED.name], text=True)
    subprocess.check_call(["tar", "-C", folder, "--strip-components=1", "-xf", made.strip()])
    return folder


def libraries():
    """Where the loader finds each library of the bundled program."""
    listing = subprocess.check_output(["ldd", bundle() / "bin/crible"], text=True)
    found = re.findall(r"(\S+) => (.*) \(0x", listing)
    return {name: Path(path).resolve() for name, path in found}


def results(command, *arguments, status, **variables):
    result = subprocess.run(
        [*command, *arguments, "--format", "json"],
        env={**os.environ, **variables},
        stdin=subprocess.DEVNULL,
        capture_output=True,
    )
    assert result.returncode == status, result
    return json.loads(result.stdout)["results"]


def test_it_gives_the_same_results_through_a_link():
    Path("crible").symlink_to(bundle() / "bin/crible")
    for status, *arguments in (
        (1, "randu"),
        (1, "xoshiro256plus", "--battery", "scan"),
        (0, PLUGINS / "shortest.c"),
        (0, PLUGINS / "engine.cpp", "--battery", "smallcrush"),
    ):
        expected = report(*arguments, status=status)["results"]
        assert results(["./crible", "test"], *arguments, status=status) == expected


def test_only_glibc_and_the_compiler_runtime_come_from_the_host():
    from_host = {name for name, path in libraries().items() if bundle() not in path.parents}
    assert GLIBC | {"libstdc++.so.6"} <= from_host <= GLIBC | COMPILER_RUNTIME, from_host


def test_it_runs_a_plugin_and_unpacks_a_file_in_a_root_with_nothing_but_glibc():
    shutil.copytree(bundle(), "bare/crible")
    loader = subprocess.check_output(["patchelf", "--print-interpreter", CRIBLE], text=True).strip()
    for path in [Path(loader), *(libraries()[name] for name in GLIBC)]:
        os.makedirs(f"bare{path.parent}", exist_ok=True)
        shutil.copy(path, f"bare{path}")
    subprocess.check_call(["cc", "-shared", "-fPIC", PLUGINS / "shortest.c", "-o", "bare/mine.so"])
    as_root = [] if os.geteuid() == 0 else ["unshare", "--map-root-user"]
    command = [*as_root, "/usr/sbin/chroot", "bare", "/crible/bin/crible", "test"]
    # This root has no /proc, from which the loader learns the program's folder.
    found = results(command, "/mine.so", status=0, LD_ORIGIN_PATH="/crible/bin")
    assert found == report("bare/mine.so")["results"]

    Path("bare/values.xz").write_bytes(lzma.compress(SAMPLE_A.read_bytes()))
    found = results(command, "/values.xz", status=0, LD_ORIGIN_PATH="/crible/bin")
    assert found == report(SAMPLE_A)["results"]


def test_the_compiler_inherits_no_library_path():
    Path("compiler").write_text('#!/bin/sh\nenv >environment\nexec cc "$@"\n')
    Path("compiler").chmod(0o755)
    results([bundle() / "bin/crible", "test"], PLUGINS / "shortest.c", status=0, CC="./compiler")
    assert bundle().name not in Path("environment").read_text()


def test_each_library_has_its_licence_and_source():
    sources = (bundle() / "licences/SOURCES").read_text()
    carried = list(bundle().glob("lib/**/*.so*"))
    assert all(f"\n{library.name}: " in sources for library in carried), sources
    notices = "".join(path.read_text() for path in bundle().glob("licences/lib*")).lower()
    for name in "flint gsl gmp fftw jansson archive zstd csv nettle oath expat".split():
        assert name in notices and any(name in library.name for library in carried), name
    assert (bundle() / "licences/common-licenses/LGPL-3").exists()


def test_it_states_the_newest_glibc_that_it_needs():
    files = [bundle() / "bin/crible", *bundle().glob("lib/*.so*")]
    symbols = subprocess.check_output(["nm", "-D", "--undefined-only", *files], text=True)
    newest = max(map(int, re.findall(r"@GLIBC_2\.(\d+)", symbols)))
    assert f"glibc 2.{newest} or later" in (bundle() / "REQUIREMENTS").read_text()


run_tests(globals())
