"""Bits with known flaws, the same on every run."""

import random


def biased_bytes(count, share, seed=1):
    """Each bit is a one with probability `share`, which is 1/2 or more."""
    chance, bits = random.Random(seed), 8 * count
    # Each binary digit of the probability takes the OR or the AND with a fair bit.
    ones = 0
    for digit in reversed(f"{round(share * 2**16):016b}"):
        fair = chance.getrandbits(bits)
        ones = ones | fair if digit == "1" else ones & fair
    return ones.to_bytes(count, "big")


def borderline_blocks(count):
    """Blocks of FIPS 140-2 that fail each of its tests now and then, often by a single count."""
    chance = random.Random(2)
    data = bytearray(biased_bytes(4 + 2500 * count, 0.512))
    for start in range(4, len(data), 2500):
        for _ in range(chance.randrange(25)):
            data[start + chance.randrange(2500)] = chance.choice([0xFF, 0xFF, 0x55, 0x00])
        place = start + chance.choice([0, 4 * chance.randrange(625), 2496])
        if chance.random() < 0.1:
            data[place : place + 4] = data[place - 4 : place]
        elif chance.random() < 0.3:
            run = ((1 << chance.randrange(24, 28)) - 1) << chance.choice([0, 2, 5])
            data[place : place + 4] = (run ^ chance.choice([0, 2**32 - 1])).to_bytes(4, "big")
    return bytes(data)
