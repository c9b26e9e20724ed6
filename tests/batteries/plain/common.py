"""What the plain versions of the statistics share. They follow the definitions word by word, and
return (statistic, degrees of freedom or None) for each row."""

import math
from collections import Counter


class Stream:
    def __init__(self, words, skip_bits):
        self.words, self.skip_bits, self.used = words, skip_bits, 0

    def word(self):
        self.used += 1
        return self.words[self.used - 1] << self.skip_bits & 0xFFFFFFFF

    def real(self):
        return self.word() / 2**32

    def reals(self, count):
        return [self.real() for _ in range(count)]

    def digit(self, divisions):
        return self.word() * divisions >> 32

    def digits(self, count, divisions):
        return tuple(self.digit(divisions) for _ in range(count))

    def bits(self, count, take):
        """A string of 0 and 1 from the top `take` bits of as many words as it needs."""
        return "".join(f"{self.word():032b}"[:take] for _ in range(-(-count // take)))[:count]


def pearson(classes):
    return sum((seen - expected) ** 2 / expected for seen, expected in classes), len(classes) - 1


def merged_pearson(outcomes, law):
    """Outcomes beyond the law count as its last. Classes are merged until each expects 10."""
    counts = Counter(min(outcome, len(law) - 1) for outcome in outcomes)
    classes = [[0, 0]]
    for outcome, probability in enumerate(law):
        if classes[-1][1] >= 10:
            classes.append([0, 0])
        classes[-1][0] += counts[outcome]
        classes[-1][1] += len(outcomes) * probability
    if classes[-1][1] < 10:
        classes[-2:] = [[a + b for a, b in zip(*classes[-2:])]]
    return pearson(classes)


def equal_pearson(outcomes, classes):
    squares = sum(count**2 for count in Counter(outcomes).values())
    return squares * classes / len(outcomes) - len(outcomes), classes - 1


def add_up(replications):
    return tuple(map(sum, zip(*replications)))


def binomial(trials, p):
    return [math.comb(trials, k) * p**k * (1 - p) ** (trials - k) for k in range(trials + 1)]


def anderson_darling(values):
    u, n = sorted(values), len(values)
    terms = ((2 * i + 1) * math.log(u[i] * (1 - u[n - 1 - i])) for i in range(n))
    return -n - math.fsum(terms) / n, None


def repeats(values):
    return len(values) - len(set(values))
