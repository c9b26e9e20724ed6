"""Reads and compares what tests/testu01/harness.c prints."""

from __future__ import annotations

import re

TOLERANCE = 1e-3


def slots_of(output: str) -> list[tuple[str, float]]:
    return [(name, float(p)) for name, p in re.findall(r"(?m)^slot\t(.*)\t(.*)$", output)]


def values_drawn(output: str) -> list[int]:
    return [int(count) for count in re.findall(r"(?m)^values\t(.*)$", output)]


def summary_of(output: str) -> str:
    """Without what depends on the program and the machine."""
    output = re.sub(r"(?m)^(slot|values)\t.*\n", "", output)
    output = re.sub(r"(?m)^( Version: +TestU01 1\.2\.3).*", r"\1", output)
    return re.sub(r"(?m)^( Total CPU time:   )\d\d:\d\d:\d\d\.\d\d$", r"\1", output)


def differing_slots(expected: str, found: str) -> list[str]:
    theirs, ours = slots_of(expected), slots_of(found)
    if not theirs or len(theirs) != len(ours):
        return [f"{len(ours)} slots, not {len(theirs)}"]
    return [
        f"slot {place}: {our_slot}, not {their_slot}"
        for place, (their_slot, our_slot) in enumerate(zip(theirs, ours))
        if their_slot[0] != our_slot[0] or not abs(their_slot[1] - our_slot[1]) <= TOLERANCE
    ]
