"""Tests on points of t successive values."""

import math
from itertools import combinations

from plain.common import add_up, anderson_darling, equal_pearson, repeats


def circular(digits, t):
    longer = digits + digits[: t - 1]
    return [longer[i : i + t] for i in range(len(digits))]


def serial_over(stream, N, n, d, t):
    def one():
        digits = stream.digits(n, d)
        longer, shorter = (equal_pearson(circular(digits, k), d**k) for k in (t, t - 1))
        return longer[0] - shorter[0], longer[1] - shorter[1]

    return [add_up(one() for _ in range(N))]


def collision_over(stream, N, n, d, t):
    return [(sum(repeats(circular(stream.digits(n, d), t)) for _ in range(N)), None)]


def collision(stream, N, n, d, t):
    return [(sum(repeats([stream.digits(t, d) for _ in range(n)]) for _ in range(N)), None)]


def birthday_spacings(stream, N, n, d, t):
    def one():
        points = (reversed(stream.digits(t, d)) for _ in range(n))
        days = sorted(sum(digit * d**i for i, digit in enumerate(point)) for point in points)
        return repeats([b - a for a, b in zip(days, days[1:] + [days[0] + d**t])])

    return [(sum(one() for _ in range(N)), None)]


def orders(stream, n, t):
    return [tuple(sorted(range(t), key=stream.reals(t).__getitem__)) for _ in range(n)]


def permutation(stream, N, n, t):
    return [add_up(equal_pearson(orders(stream, n, t), math.factorial(t)) for _ in range(N))]


def collision_permut(stream, N, n, t):
    return [(sum(repeats(orders(stream, n, t)) for _ in range(N)), None)]


def close_pairs_bit_match(stream, N, n, t):
    def one():
        points = [stream.digits(t, 2**32) for _ in range(n)]
        bits = 0
        while repeats([tuple(x >> (31 - bits) for x in point) for point in points]):
            bits += 1
        return bits

    return [(max(one() for _ in range(N)), None)]


def close_pairs(stream, N, n, t, m):
    """mNP and mNP2S go through the Anderson-Darling law, and are left to TestU01's answers."""

    def jumps():
        reach = (5 * m / math.comb(n, 2)) ** (1 / t) / 2
        near = (
            max(min(abs(x - y), 1 - abs(x - y)) for x, y in zip(a, b))
            for a, b in combinations([stream.reals(t) for _ in range(n)], 2)
            if not reach < abs(a[0] - b[0]) < 1 - reach
        )
        return sorted(math.comb(n, 2) * (2 * distance) ** t for distance in near)

    replications = [jumps() for _ in range(N)]
    waits = [[1 - math.exp(a - b) for a, b in zip([0] + y, y[:m])] for y in replications]
    early = [jump / m for y in replications for jump in y if jump <= m]
    return [
        anderson_darling([each[0] for each in waits]),
        None,
        anderson_darling(sum(waits, [])),
        anderson_darling(early),
        (len(early), None),
    ] + [None] * (t > 2)
