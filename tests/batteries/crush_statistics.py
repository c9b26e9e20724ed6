"""Each family against its plain version, at every level and on one thread and several."""

import array
import math

from harness import *
from plain import bits, points, values
from plain.common import Stream

# Most cases span several chunks, and between them they take each path of a family's kernels.
CASES = {
    "appearance-spacings": ["Q=2000,K=1e5,s=30,L=6", "Q=2000,K=4e4,r=9,s=4,L=6"],
    "auto-cor": ["N=2,n=1e6,s=30,d=1", "n=200001,r=27,s=3,d=7", "n=1e5,s=32,d=64"],
    "birthday-spacings": ["N=2,n=4e4,d=2^21,t=2", "n=2e4,r=9,d=512,t=4", "n=2e4,d=5000,t=3"],
    "close-pairs": ["N=2,n=1000,t=2,m=10", "N=3,n=1000,r=3,t=3,m=10", "N=2,n=1000,t=7,m=10"],
    "close-pairs-bit-match": ["N=3,n=1e4,t=2", "n=5000,r=10,t=5"],
    "collision": ["N=2,n=4e4,d=4096,t=2", "n=3e4,r=5,d=200,t=3", "n=2e4,r=28,d=8,t=8"],
    "collision-bits-over": ["N=2,n=64000,s=32,L=24", "n=1e5,r=29,s=3,L=26", "n=4e4,s=1,L=64"],
    "collision-over": ["N=2,n=7e4,d=4096,t=2", "n=7e4,r=9,d=3,t=15"],
    "collision-permut": ["N=2,n=1e4,t=10", "n=2e4,t=11"],
    "coupon-collector": ["N=2,n=5000,d=4", "n=4000,r=27,d=8", "n=2000,d=16", "n=3000,d=11"],
    "fourier1": ["k=10,s=32", "k=11,r=5,s=7"],
    "fourier3": ["N=512,k=8,r=3,s=16"],
    "gap": ["N=2,n=5000,alpha=0,beta=0.125", "n=2000,r=9,alpha=0.3,beta=0.32"],
    "gcd": ["N=2,n=2e4,s=31", "n=3e4,r=20,s=10"],
    "hamming-corr": ["N=2,n=4e4,s=30,L=30", "n=3e4,r=10,s=10,L=28", "n=1e4,s=7,L=120"],
    "hamming-indep": ["N=2,n=2e4,s=30,L=30", "n=5000,r=20,s=10,L=95", "n=4e4,r=3,s=24,L=12"],
    "hamming-weight": ["N=2,n=4e4,s=32,L=32", "n=5000,r=20,s=10,L=95"],
    "hamming-weight2": ["N=2,n=1e6,s=30,L=1000", "n=4e5,r=27,s=3,L=1e5"],
    "lempel-ziv": ["N=3,k=16,s=30", "k=16,r=31,s=1"],
    "linear-comp": ["n=6000,s=1", "n=9000,r=3,s=9"],
    "longest-head-run": ["n=1000,s=30,L=1020", "n=100,r=20,s=11,L=7700"],
    "matrix-rank": [
        "N=2,n=400,s=30,L=60,k=60",
        "n=900,r=25,s=5,L=30,k=31",
        "n=200,s=32,L=101,k=100",
        "n=40,s=21,L=600,k=600",
    ],
    "max-of-t": ["n=2e4,d=100,t=6", "n=5000,r=4,d=50,t=24"],
    "multinomial-bits-over": ["N=2,n=1e5,s=32,L=2", "n=4e5,r=9,s=5,L=8", "n=7e4,s=31,L=16"],
    "periods-in-strings": ["N=2,n=4e4,r=20,s=10", "n=2e5,s=17"],
    "permutation": [f"N=2,n=4000,t={t}" for t in (2, 3, 4, 5)] + ["n=50400,t=7"],
    "random-walk": ["N=2,n=5000,s=30,L=90", "n=1000,r=20,s=10,L=334"],
    "run": ["N=2,n=1e5", "n=1e5,down=1"],
    "run-of-bits": ["n=3e5,s=30", "n=5e4,r=27,s=3"],
    "sample-corr": ["N=2,n=4e4,k=1", "n=7e4,r=5,k=9"],
    "sample-mean": ["N=5000,n=20", "N=3e4,n=3,r=5"],
    "sample-prod": ["n=1e4,t=8", "n=3000,r=5,t=30"],
    "savir2": ["N=2,n=8000,m=300,t=5"],
    "serial-over": ["N=2,n=4e4,d=10,t=3", "n=1.4e6,r=9,d=368,t=2"],
    "simp-poker": ["N=2,n=5000,d=8,k=8", "n=2000,r=24,d=64,k=64", "n=4000,d=37,k=19"],
    "sum-collector": ["N=2,n=2000,g=10", "n=2e4,r=5,g=1.5"],
    "weight-distrib": ["N=2,n=300,k=256,alpha=0,beta=0.25", "n=4000,r=9,k=21,alpha=0.1,beta=0.7"],
}

# Where the plain version uses a printed table, its digits set the tolerance; fourier3 is in floats.
TOLERANCES = {"run": 0.02, "appearance-spacings": 1e-4, "fourier3": 1e-5}

WORDS = array.array("I", crible("generate", "chacha20", "--as", "raw", "-n", "1.5e6").stdout)


def check_case(family, case):
    test = ["chacha20", "--tests", f"{family}:{case}", "--alpha", "1e-12"]
    rows = report(*test, "--threads", 1, env={"CRIBLE_ISA": "scalar"})["results"]
    for isa, threads in ("avx2", 3), ("avx512", 2):
        assert report(*test, "--threads", threads, env={"CRIBLE_ISA": isa})["results"] == rows, case

    name = family.replace("-", "_")
    plain = next(
        getattr(module, name) for module in (bits, points, values) if hasattr(module, name)
    )
    parameters = dict(rows[0]["parameters"])
    stream = Stream(WORDS, parameters.pop("r"))
    tolerance = TOLERANCES.get(family, 1e-7)
    for row, expected in zip(rows, plain(stream, **parameters), strict=True):
        found = row["details"].get("anderson_darling", row["statistic"])
        context = case, row["statistic_name"], found, row["df"], expected
        assert row["words"] == stream.used, (case, row["words"], stream.used)
        if expected:
            assert math.isclose(found, expected[0], rel_tol=tolerance, abs_tol=tolerance), context
            assert row["df"] == expected[1], context


def test_every_family_has_cases():
    assert set(CASES) == stream_families()


run_tests(globals() | tests_for_each(CASES, check_case))
