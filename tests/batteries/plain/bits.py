"""Tests on strings of bits."""

import cmath
import math
from collections import Counter
from itertools import accumulate, groupby, product
from statistics import NormalDist

from plain.common import add_up, anderson_darling, binomial, merged_pearson, pearson, repeats


def appearance_spacings(stream, N, Q, K, s, L):
    def blocks():
        while True:
            bits = stream.bits(max(s, L), s)
            yield from reversed([bits[i : i + L] for i in range(0, len(bits), L)])

    assert N == 1 and L == 6
    last, total = {}, 0
    for now, block in zip(range(Q + K), blocks()):
        total += math.log2(now - last[block]) if now >= Q else 0
        last[block] = now
    # Coron and Naccache's table for L = 6.
    variance = 2.9540324 * (0.3489769 + 0.3941338 * 2**L / K) / K
    return [((total / K - 5.2177052) / math.sqrt(variance), None)]


def auto_cor(stream, N, n, s, d):
    pairs, differences = (n - d) // s * s, 0
    for _ in range(N):
        bits = stream.bits(pairs + d + 1, s)
        differences += sum(a != b for a, b in zip(bits[:pairs], bits[d:]))
    return [((2 * differences - N * pairs) / math.sqrt(N * pairs), None)]


def fourier3(stream, N, k, s):
    n = 2**k
    waves = [[cmath.exp(2j * math.pi * f * i / n) for i in range(n)] for f in range(1, n // 4 + 1)]
    strings = [
        [i for i, bit in enumerate(stream.bits(n + 1, s)[:n]) if bit == "1"] for _ in range(N)
    ]
    powers = [sum(abs(2 * sum(wave[i] for i in ones)) ** 2 for ones in strings) for wave in waves]
    z = [(power / n - N) / math.sqrt(N * (1 - 2 / n)) for power in powers]
    # Their correlation matrix has one eigenvalue along the mean, and another across it.
    mean, rho = sum(z) / len(z), -2 / (n - 2)
    white = [mean / math.sqrt(1 + (len(z) - 1) * rho) + (x - mean) / math.sqrt(1 - rho) for x in z]
    return [anderson_darling([NormalDist().cdf(x) for x in white])]


def weights(stream, count, s, L):
    return [stream.bits(L, s).count("1") for _ in range(count)]


def hamming_corr(stream, N, n, s, L):
    total = 0
    for _ in range(N):
        w = weights(stream, n, s, L)
        total += sum((a - L / 2) * (b - L / 2) for a, b in zip(w, w[1:]))
    return [(total / (L / 4) / math.sqrt(N * (n - 1)), None)]


def hamming_indep(stream, N, n, s, L):
    law = binomial(L, 0.5)
    cells = [(a, b) for a, b in product(range(L + 1), repeat=2) if n * law[a] * law[b] >= 10]
    numbers = {cell: number for number, cell in enumerate(cells)}
    chances = [law[a] * law[b] for a, b in cells]

    def pair():
        if s != 2 * L:
            return tuple(weights(stream, 2, s, L))
        bits = stream.bits(s, s)
        return bits[L:].count("1"), bits[:L].count("1")

    def one():
        outcomes = [numbers.get(pair(), len(cells)) for _ in range(n)]
        return merged_pearson(outcomes, chances + [1 - sum(chances)])

    return [add_up(one() for _ in range(N))]


def hamming_weight2(stream, N, n, s, L):
    w = weights(stream, N * (n // L), s, L)
    return [(sum((weight - L / 2) ** 2 / (L / 4) for weight in w), len(w))]


def lempel_ziv(stream, N, k, s):
    def phrases():
        seen, phrase = set(), ""
        for bit in stream.bits(2**k, s):
            phrase += bit
            if phrase not in seen:
                seen.add(phrase)
                phrase = ""
        return len(seen) + bool(phrase and {phrase + "0", phrase + "1"} & seen)

    mean, deviation = {16: (6041.5, 3.36)}[k]
    return [(sum(phrases() - mean for _ in range(N)) / deviation / math.sqrt(N), None)]


def linear_comp(stream, N, n, s):
    assert N == 1 and n % s == 0 and n % 2 == 0
    # Berlekamp and Massey's algorithm, with polynomials as integers.
    connection, previous, complexity, last_change, recent, jumps = 1, 1, 0, -1, 0, []
    for i, bit in enumerate(stream.bits(n, s)):
        recent = recent << 1 | int(bit)
        if bin(connection & recent).count("1") % 2 == 0:
            continue
        before, connection = connection, connection ^ previous << (i - last_change)
        if 2 * complexity <= i:
            jumps.append(i + 1 - 2 * complexity)
            previous, complexity, last_change = before, i + 1 - complexity, i
    mean = n / 4 + 1 / 3
    last = int(math.log2(mean / 10))
    sizes = Counter(min(jump, last) for jump in jumps)
    classes = [(sizes[h], len(jumps) / 2 ** min(h, last - 1)) for h in range(1, last + 1)]
    return [((len(jumps) - mean) / math.sqrt(n / 8 - 2 / 9), None), pearson(classes)]


def longest_head_run(stream, N, n, s, L):
    def no_run_of(k):
        strings = [2**i for i in range(k)]
        while len(strings) <= L:
            strings.append(sum(strings[-k:]))
        return strings[L] / 2**L

    def longest(bits):
        return max(map(len, bits.split("0")))

    assert N == 1 and L % s == 0
    blocks = [stream.bits(L, s) for _ in range(n)]
    shorter = [0] + [no_run_of(k) for k in range(1, 40)] + [1]
    law = [b - a for a, b in zip(shorter, shorter[1:])]
    return [merged_pearson(list(map(longest, blocks)), law), (longest("".join(blocks)), None)]


def matrix_rank(stream, N, n, s, L, k):
    def rank():
        basis = {}
        for _ in range(L):
            row = int(stream.bits(k, s), 2)
            while row.bit_length() in basis:
                row ^= basis[row.bit_length()]
            if row:
                basis[row.bit_length()] = row
        return len(basis)

    # Each new row lies in the span of the earlier ones with probability 2^(rank - k).
    law = [1] + [0] * min(L, k)
    for _ in range(L):
        law = [
            law[r] * 2 ** (r - k) + (law[r - 1] * (1 - 2 ** (r - 1 - k)) if r else 0)
            for r in range(len(law))
        ]
    return [add_up(merged_pearson([rank() for _ in range(n)], law) for _ in range(N))]


def periods_in_strings(stream, N, n, s):
    def borders(x):
        return sum(2**k for k in range(1, s) if x >> (s - k) == x % 2**k)

    of_string = [borders(x) for x in range(2**s)]
    counts = Counter(of_string)
    numbers = {mask: number for number, mask in enumerate(sorted(counts))}
    law = [counts[mask] / 2**s for mask in numbers]
    samples = ([numbers[of_string[x]] for x in stream.digits(n, 2**s)] for _ in range(N))
    return [add_up(merged_pearson(sample, law) for sample in samples)]


def random_walk(stream, N, n, s, L):
    def describe(bits):
        path = [0, *accumulate(1 if bit == "1" else -1 for bit in bits)]
        return (
            bits.count("1"),
            max(path),
            sum(height > 0 for height in path[1::2]),
            path.count(0) - 1,
            sum(a * b < 0 for a, b in zip(path, path[2:])),
        )

    def ends_at(height, steps):
        reachable = (steps + height) % 2 == 0 and height <= steps
        return math.comb(steps, (steps + height) // 2) / 2**steps if reachable else 0

    # Feller, chapter III.
    laws = [
        binomial(L, 0.5),
        [ends_at(y, L) + ends_at(y + 1, L) for y in range(L + 1)],
        [ends_at(0, 2 * y) * ends_at(0, L - 2 * y) for y in range(L // 2 + 1)],
        [ends_at(y, L - y) for y in range(L // 2 + 1)],
        [2 * ends_at(2 * y + 1, L - 1) for y in range(L // 2)],
    ]
    samples = [list(zip(*(describe(stream.bits(L, s)) for _ in range(n)))) for _ in range(N)]
    return [add_up(merged_pearson(each[i], law) for each in samples) for i, law in enumerate(laws)]


def run_of_bits(stream, N, n, s):
    assert N == 1
    words, rises = ["0"], 0
    while rises < n:
        words.append(stream.bits(s, s))
        rises += (words[-2][-1] + words[-1]).count("01")
    bits = "".join(words[1:])
    finished = [(symbol, len(list(run))) for symbol, run in groupby(bits)][:-1]
    last = 1 + int(math.log2(n / 10))

    def lengths(wanted):
        counts = Counter(min(length, last) for symbol, length in finished if symbol == wanted)
        total = sum(counts.values())
        return pearson([(counts[j], total / 2 ** min(j, last - 1)) for j in range(1, last + 1)])

    # The nth run of ones starts at bit 4n - 2 on average, and its word ends (s - 1)/2 later.
    z = (len(bits) - (4 * n - 2) - (s - 1) / 2) / math.sqrt(4 * n)
    return [add_up(map(lengths, "01")), (z, None)]


def hamming_weight(stream, N, n, s, L):
    return [add_up(merged_pearson(weights(stream, n, s, L), binomial(L, 0.5)) for _ in range(N))]


def circular_patterns(stream, n, s, L):
    bits = stream.bits(n, s)
    circle = bits + bits[:L]
    return [circle[i : i + L] for i in range(len(bits))]


def collision_bits_over(stream, N, n, s, L):
    return [(sum(repeats(circular_patterns(stream, n, s, L)) for _ in range(N)), None)]


def multinomial_bits_over(stream, N, n, s, L):
    def psi_squared(patterns, length):
        counts = Counter(pattern[:length] for pattern in patterns).values()
        return sum(count**2 for count in counts) * 2**length / len(patterns)

    def one():
        patterns = circular_patterns(stream, n, s, L)
        return psi_squared(patterns, L) - psi_squared(patterns, L - 1), 2 ** (L - 1)

    return [add_up(one() for _ in range(N))]


def fourier1(stream, k, s):
    n = 2**k
    signs = [2 * int(bit) - 1 for bit in stream.bits(n, s)]
    roots = [cmath.exp(2j * math.pi * i / n) for i in range(n)]
    powers = (
        abs(sum(sign * roots[f * i % n] for i, sign in enumerate(signs))) ** 2
        for f in range(n // 2)
    )
    return [(sum(power < n * math.log(20) for power in powers), None)]
