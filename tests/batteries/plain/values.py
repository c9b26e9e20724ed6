"""Tests on values, as digits or as reals."""

import math
from fractions import Fraction

from plain.common import add_up, anderson_darling, binomial, equal_pearson, merged_pearson


def onto(draws, symbols):
    """The ways for the draws to show every one of the symbols."""
    return sum(
        (-1) ** j * math.comb(symbols, j) * (symbols - j) ** draws for j in range(symbols + 1)
    )


def replicate(N, n, observe, law):
    return [add_up(merged_pearson([observe() for _ in range(n)], law) for _ in range(N))]


def simp_poker(stream, N, n, d, k):
    law = [math.comb(d, seen) * onto(k, seen) / d**k for seen in range(d + 1)]
    return replicate(N, n, lambda: len(set(stream.digits(k, d))), law)


def coupon_collector(stream, N, n, d):
    def draws():
        seen = set()
        for count in range(1, 62):
            seen.add(stream.digit(d))
            if len(seen) == d:
                return count
        return 62

    done_by = [0] + [Fraction(onto(count, d), d**count) for count in range(62)] + [1]
    return replicate(N, n, draws, [float(b - a) for a, b in zip(done_by, done_by[1:])])


def gap(stream, N, n, alpha, beta):
    def length():
        count = 0
        while not alpha <= stream.real() < beta:
            count += 1
        return count

    p, law = beta - alpha, []
    while n * min(p, 1 - p) * (1 - p) ** len(law) >= 10:
        law.append(p * (1 - p) ** len(law))
    return replicate(N, n, length, law + [(1 - p) ** len(law)])


def gcd(stream, N, n, s):
    def divisor():
        while True:
            a, b = stream.digits(2, 2**s)
            if a and b:
                return math.gcd(a, b)

    law = [0] + [6 / (math.pi * j) ** 2 for j in range(1, n) if n * 6 / (math.pi * j) ** 2 >= 10]
    return replicate(N, n, divisor, law + [1 - sum(law)])


def run(stream, N, n, down):
    """With Knuth's table (3.3.2), which has fewer digits than the program's."""
    a = [
        [4529.4, 9044.9, 13568, 18091, 22615, 27892],
        [9044.9, 18097, 27139, 36187, 45234, 55789],
        [13568, 27139, 40721, 54281, 67852, 83685],
        [18091, 36187, 54281, 72414, 90470, 111580],
        [22615, 45234, 67852, 90470, 113262, 139476],
        [27892, 55789, 83685, 111580, 139476, 172860],
    ]
    b = [1 / 6, 5 / 24, 11 / 120, 19 / 720, 29 / 5040, 1 / 840]

    def one():
        values, excess, length = stream.reals(n), [-n * share for share in b], 0
        for x, y in zip(values, values[1:] + [None]):
            length += 1
            if y is None or (y > x if down else y < x):
                excess[min(length, 6) - 1] += 1
                length = 0
        return sum(a[i][j] * excess[i] * excess[j] for i in range(6) for j in range(6)) / (n - 6), 6

    return [add_up(one() for _ in range(N))]


def savir2(stream, N, n, m, t):
    def end():
        value = m
        for _ in range(t):
            value = 1 + stream.digit(value)
        return value

    law = [0] * m + [1]
    for _ in range(t):
        law = [0] + [sum(law[j] / j for j in range(i, m + 1)) for i in range(1, m + 1)]
    return replicate(N, n, end, law)


def weight_distrib(stream, N, n, k, alpha, beta):
    law = binomial(k, beta - alpha)
    return replicate(N, n, lambda: sum(alpha <= u < beta for u in stream.reals(k)), law)


def sum_at_most(x, terms):
    """Irwin and Hall's law, in exact arithmetic."""
    top, bottom = x.as_integer_ratio()
    signed = (
        (-1) ** j * math.comb(terms, j) * (top - j * bottom) ** terms for j in range(int(x) + 1)
    )
    return sum(signed) / (math.factorial(terms) * bottom**terms)


def sum_collector(stream, N, n, g):
    def terms():
        count, total = 0, stream.real()
        while total <= g:
            count, total = count + 1, total + stream.real()
        return count

    within = [sum_at_most(float(g), count) for count in range(60)]
    return replicate(N, n, terms, [a - b for a, b in zip(within, within[1:])])


def max_of_t(stream, N, n, d, t):
    assert N == 1
    uniforms = [max(stream.reals(t)) ** t for _ in range(n)]
    return [equal_pearson([int(u * d) for u in uniforms], d), anderson_darling(uniforms)]


def sample_prod(stream, N, n, t):
    def uniform():
        x = math.prod(stream.reals(t))
        return x * sum((-math.log(x)) ** j / math.factorial(j) for j in range(t))

    assert N == 1
    return [anderson_darling([uniform() for _ in range(n)])]


def sample_mean(stream, N, n):
    return [anderson_darling([sum_at_most(sum(stream.reals(n)), n) for _ in range(N)])]


def sample_corr(stream, N, n, k):
    total = 0
    for _ in range(N):
        u = stream.reals(n)
        total += math.fsum(x * y - 1 / 4 for x, y in zip(u, u[k:]))
    # A term's variance, and the covariance of the pairs of terms that share a value.
    variance = (n - k) * (1 / 9 - 1 / 16) + 2 * (n - 2 * k) * (1 / 12 - 1 / 16)
    return [(total / math.sqrt(N * variance), None)]
