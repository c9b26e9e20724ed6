"""Shell commands for the tests that install crible."""

import os
import subprocess

# Meson's own test settings would leak into the builds.
CLEAN = {
    key: value
    for key, value in os.environ.items()
    if not key.startswith(("MESON_", "CRIBLE", "MALLOC_"))
}


def shell(command, **variables):
    env = {**CLEAN, **{name: str(value) for name, value in variables.items()}}
    result = subprocess.run(
        ["bash", "-ec", command], env=env, stdin=subprocess.DEVNULL, capture_output=True, text=True
    )
    assert result.returncode == 0, (command, result.stdout[-3000:], result.stderr[-3000:])
    return result.stdout
