"""Times the LCG theory, and the search beside that of Steele and Vigna.

Usage: python3 bench/lcg.py -- PEER COMMAND...

The peer is their `search` program, which takes SEED MAXDIM MODULUS MSIZE ITERATIONS.
"""

import subprocess
import sys
import time

from measure import built_crible, check, median_of

THEORY = {
    "mmix": 20,
    "a=437799614237992725,m=2^61-1": 20,
    "a=13891176665706064842,m=2^64-59": 20,
    "a=47026247687942121848144207491837523525,c=1,m=2^128": 100,
}
CANDIDATES, PEER_CANDIDATES = 10**6, 10**4


def peer_rate(peer: list[str]) -> float:
    start = time.perf_counter()
    arguments = ["1", "8", str(2**64), "64", str(PEER_CANDIDATES)]
    subprocess.run([*peer, *arguments], check=True, capture_output=True)
    return PEER_CANDIDATES / (time.perf_counter() - start)


def main(peer: list[str]) -> bool:
    crible = built_crible()
    met = []
    for lcg, most in THEORY.items():
        seconds = median_of(21, [crible, "lcg", lcg, "--battery", "none"]).seconds
        met.append(check(f"Milliseconds for {lcg.split(',')[-1]}", 1000 * seconds, high=most))
    seconds = median_of(3, [crible, "lcg", "mmix", "--battery", "none", "--dims", "32"]).seconds
    print(f"mmix to dimension 32: {seconds:.2f} s")

    search = [crible, "search", "m=2^64,c=1", "--candidates", str(CANDIDATES), "--threads"]
    one, two = (CANDIDATES / median_of(3, [*search, threads]).seconds for threads in "12")
    theirs = peer_rate(peer)
    print(f"Candidates a second: peer {theirs:,.0f}; one thread {one:,.0f}; two {two:,.0f}")
    return all([*met, check("crible / peer, one thread", one / theirs, low=100)])


if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[1] != "--":
        sys.exit(__doc__)
    sys.exit(0 if main(sys.argv[2:]) else 1)
