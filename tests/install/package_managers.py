"""What the scripts ask of each package manager. The managers are mocks."""

import re

from harness import *
from mock_system import SCRIPTS, SHELLS, MockSystem

# The command that tells what is installed, the one that installs, and some names that it must get.
MANAGERS = {
    "apt-get": ("dpkg-query", "apt-get install", {"libflint-dev", "libjansson-dev", "gcc"}),
    "dnf": ("rpm", "dnf install", {"flint-devel", "jansson-devel", "pkgconf-pkg-config"}),
    "pacman": ("pacman", "pacman -S", {"flint", "jansson", "pkgconf", "ninja"}),
    "apk": ("apk", "apk add", {"flint-dev", "jansson-dev", "musl-dev"}),
    "brew": ("brew", "brew install", {"flint", "jansson", "pkgconf", "gettext"}),
}


def system_with(manager, name="", user_id=0, install_status=0):
    """Meson is the one package that it has already."""
    query, install, _ = MANAGERS[manager]
    system = MockSystem(manager + name, user_id)
    for command in manager, query:
        system.mock(
            command,
            f"""case "$*" in
            --prefix) echo /opt/homebrew ;;
            "{install.split()[1]} "*) echo chatter; exit {install_status} ;;
            *" meson") echo installed ;;
            *) exit 1 ;;
            esac""",
        )
    return system


def test_each_manager_installs_what_is_missing_under_each_shell():
    for manager, (_, install, names) in MANAGERS.items():
        for shell in SHELLS:
            system = system_with(manager, shell)
            result = system.run("run", "test", "mt19937", shell=shell)
            assert (result.returncode, result.stdout) == (0, "ran test mt19937\n"), result
            (words,) = system.calls(install)
            assert names <= set(words) and not {"meson", "-", "?"} & set(words), words
            assert "equivalents" not in result.stderr, result


def test_a_library_with_no_package_is_named_and_the_build_goes_on():
    for manager in MANAGERS:
        result = system_with(manager).run("run")
        is_named = "no known package for Debian's libcsv-dev" in result.stderr
        assert result.stdout == "ran\n" and is_named == (manager in ("pacman", "apk")), result


def test_a_second_run_installs_and_configures_nothing():
    system = system_with("dnf")
    for _ in range(2):
        assert system.run("run").stdout == "ran\n"
    counts = [len(system.calls(command)) for command in ("dnf install", "meson setup", "ninja")]
    assert counts == [1, 1, 2]


def test_the_table_has_every_package_of_the_tests():
    for row in re.findall(r"^[^#\n].*", (SCRIPTS / "packages.txt").read_text(), re.M):
        assert len(row.split()) == len(MANAGERS), row
    system = system_with("dnf")
    assert "equivalents" not in system.run("test", "--sanitize", "--clang").stderr
    installed = {word for words in system.calls("dnf install") for word in words}
    assert {"nodejs", "libcmocka-devel", "glibc-locale-source", "clang"} <= installed


def test_a_user_installs_through_sudo_or_doas():
    for helper in "sudo", "doas":
        system = system_with("apk", helper, user_id=1000)
        system.mock(helper, 'exec "$@"')
        assert system.run("run").returncode == 0
        assert len(system.calls(f"{helper} apk add")) == 1


def test_a_user_without_sudo_is_given_the_command():
    system = system_with("pacman", user_id=1000)
    result = system.run("run")
    assert result.returncode == 2 and not system.calls("pacman -S"), result
    assert re.search(r"as root, run: pacman -S .* flint", result.stderr), result


def test_homebrew_runs_without_sudo_and_its_prefix_is_searched():
    system = system_with("brew", user_id=501)
    system.mock("sudo", 'exec "$@"')
    system.mock("ninja", 'echo paths "$C_INCLUDE_PATH" "$LIBRARY_PATH" >>"$LOG"')
    for _ in range(2):
        assert system.run("run").returncode == 0
    assert system.calls("brew install") and not system.calls("sudo")
    assert system.calls("paths") == 2 * [["paths", "/opt/homebrew/include", "/opt/homebrew/lib"]]


def test_a_failed_install_says_what_may_help():
    for manager, advice in ("dnf", "EPEL and CRB"), ("pacman", "-Syu"), ("apk", "community"):
        system = system_with(manager, install_status=1)
        result = system.run("run")
        assert result.returncode == 2 and advice in result.stderr, result
        assert not system.calls("meson")


def test_an_unknown_system_gets_a_list_and_a_build():
    result = MockSystem("unknown").run("run")
    assert result.stdout == "ran\n", result
    assert re.search(r"equivalents of .* libflint-dev .*libjansson-dev", result.stderr), result


def test_clang_and_the_fallbacks_share_a_strict_build():
    system = system_with("apt-get")
    system.mock("ninja", 'echo compiler "$CC" >>"$LOG"')
    system.run("test", "--posix", "--clang", "lib/laws")
    (setup,), (test,) = system.calls("meson setup"), system.calls("meson test")
    assert {"-Dstrict=true", "-Dposix_only=true"} <= set(setup), setup
    assert "system/project/build/tests-clang-posix" in test and test[-1] == "lib/laws", test
    assert system.calls("compiler") == [["compiler", "clang"]]


def test_run_works_through_links():
    system = system_with("apk")
    Path("first").symlink_to(system.scripts / "run")
    Path("second").symlink_to("first")
    assert system.run(Path("second").absolute(), "list").stdout == "ran list\n"


run_tests(globals())
