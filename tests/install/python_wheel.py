"""pip builds a wheel from the last commit's git URL, and installs it in a new environment."""

import zipfile

from harness import *
from shell import shell

ROOT = DATA.parent.parent


def test_from_a_git_url_through_a_wheel():
    # The build tools and NumPy are the system's, so no package index is needed.
    shell(
        """/usr/bin/python3 -m venv --system-site-packages venv
        venv/bin/pip wheel --no-index --no-build-isolation "git+$url"
        venv/bin/pip install --no-index crible-*.whl""",
        url=ROOT.as_uri(),
    )
    (wheel,) = Path().glob("*.whl")
    names = [name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info/" not in name]
    assert all(name.startswith("crible/") for name in names) and "crible/py.typed" in names, names

    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.S)
    assert shell('venv/bin/python -I -c "$code"', code=example).startswith("Verdict: PASS")
    code = "import crible, json; print(json.dumps([crible.__version__, crible.test('randu').rows]))"
    version, rows = json.loads(shell('venv/bin/python -I -c "$code"', code=code))
    assert f"crible {version}\n" == output("--version")
    assert rows == report("randu", status=1)["results"]


run_tests(globals())
