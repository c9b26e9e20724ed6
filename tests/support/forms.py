"""Writers of numbers in the forms that crible reads, each with random decoration.

A writer takes a random.Random and the values, and returns the text and the options that it needs.
"""

import base64
import itertools
import re
from decimal import Decimal
import uuid


def chunks(items, size):
    return [items[i : i + size] for i in range(0, len(items), size)]


def as_text(row):
    return "".join(chr(byte) if 32 <= byte < 127 else "." for byte in row)


def dump(data, width, write_line, write_end, squeezes):
    lines, before = [], None
    for place, row in enumerate(chunks(data, width)):
        is_last = (place + 1) * width >= len(data)
        if not (squeezes and row == before and (write_end or not is_last)):
            lines.append(write_line(place * width, row))
        elif lines[-1] != "*":
            lines.append("*")
        before = row
    return "\n".join(lines + ([write_end(len(data))] if write_end else [])), []


def xxd(chance, data):
    width, group = chance.choice([(16, 2), (16, 2), (16, 1), (32, 4), (8, 2)])
    case = chance.choice([str.lower, str.upper])

    def line(offset, row):
        digits = " ".join(case(part.hex()) for part in chunks(row, group))
        return f"{offset:08x}: {digits:{width * 2 + width // group - 1}}  {as_text(row)}"

    return dump(data, width, line, None, chance.random() < 0.5)


def hexdump_canonical(chance, data):
    def line(offset, row):
        digits = "  ".join(half.hex(" ") for half in chunks(row, 8))
        return f"{offset:08x}  {digits:48}  |{as_text(row)}|"

    return dump(data, 16, line, "{:08x}".format, True)


def od_or_hexdump(chance, data):
    offset = chance.choice(["{:07o}", "{:07x}", "{:06x}", "{:07d}"]).format
    size, style = chance.choice(
        [
            (1, "02x"),
            (2, "04x"),
            (4, "08x"),
            (8, "016x"),
            (1, "03o"),
            (2, "06o"),
            (1, "3d"),
            (4, "10d"),
        ]
    )

    def line(place, row):
        words = (format(int.from_bytes(part, "little"), style) for part in chunks(row, size))
        return f"{offset(place)} {' '.join(words)}"

    return dump(data, 16, line, offset, chance.random() < 0.7)


def in_base64(chance, data):
    text = chance.choice([base64.b64encode, base64.urlsafe_b64encode])(data).decode()
    lines = chunks(chance.choice([text, text.rstrip("=")]), chance.choice([64, 76, len(text)]))
    if chance.random() < 0.3:
        lines = ["-----BEGIN DATA-----", *lines, "-----END DATA-----"]
    return "\n".join(lines), []


def hex_digits(chance, data):
    rows = chunks(data, chance.choice([16, 30, len(data)]))
    return "\n".join(row.hex() for row in rows), ["--input", "u8"]


def clock(chance, style):
    """Endless timestamps."""
    seconds = 50000.0
    while True:
        seconds += chance.random() * 2
        whole = int(seconds)
        time = f"{whole // 3600 % 24:02}:{whole // 60 % 60:02}:{whole % 60:02}"
        yield style.format(
            time=time, ms=f"{int(seconds % 1 * 1000):03}", unix=1772400000 + whole, up=seconds
        )


PREFIXES = [
    "2026-03-02 {time},{ms} - INFO # Got: ",
    "2026-03-02T{time}.{ms}Z DEBUG rng value=",
    "{time}.{ms} -> ",
    "[{time}] ",
    "[{up:12.6f}] rng: ",
    "Mar  2 {time} host rngd[412]: sample ",
    "INFO:root:drawn: ",
    "2026-03-02 {time},{ms} ",
    "{unix} | INFO | draw: ",
    "Random number: ",
]


def log(chance, fields):
    width = chance.choice([1, 1, 4, 16])
    between, frame = chance.choice([(" ", "{}"), (", ", "{}"), (", ", "[{}]"), (" ", "[{}]")])
    prefixes = clock(chance, chance.choice(PREFIXES))
    suffix = chance.choice(["", "", " ok", " (took 3ms)"])
    lines = [
        next(prefixes) + frame.format(between.join(row)) + suffix for row in chunks(fields, width)
    ]
    if len(lines) > 50 and chance.random() < 0.5:
        lines.insert(chance.randrange(len(lines)), "2026-03-02 14:00:00 WARN buffer low, retry 1")
    return "\n".join(lines), []


def numbered_lines(chance, fields):
    style = chance.choice(["Roll {}: {}", "x[{}] = {}", "u{} = {}", "#{} {}", "{}: {}"])
    return "\n".join(style.format(i + 1, field) for i, field in enumerate(fields)), []


def table(chance, fields):
    count = len(fields)
    others = {
        "n": map(str, itertools.count(chance.choice([0, 1, 500]))),
        "time": clock(chance, chance.choice(["{unix}", "{up:.3f}", "{time}"])),
        "date": itertools.repeat(chance.choice(["2026-03-02", "02/03/2026"])),
        "who": (chance.choice(["ann", "bo", "cy"]) for _ in fields),
    }
    names = chance.sample(sorted(others), chance.randint(1, 3))
    columns = [(name, list(itertools.islice(others[name], count))) for name in names]
    place = chance.choice([len(columns), len(columns), 1])
    columns.insert(place, ("x", fields))
    has_header, options = chance.random() < 0.7, []
    delimiter = chance.choice([",", ";", "\t", " "])
    if has_header and delimiter != " " and chance.random() < 0.3:
        longer = [chance.choice(fields) for _ in range(count + chance.choice([-5, 7]))]
        columns.append(("y", longer))
        options = ["--column", "x"]
    names, cells = zip(*columns)
    rows = [delimiter.join(row) for row in itertools.zip_longest(*cells, fillvalue="")]
    if has_header:
        rows.insert(0, chance.choice(["", "", "# ", "%"]) + delimiter.join(names))
    if not options and all(re.fullmatch(r"0\.\d+|[1-9]\d*|0", field) for field in fields):
        total = sum(map(Decimal, fields))
        summaries = {"Total": total, "Average": total / count, "Max": max(fields, key=Decimal)}
        for name in chance.choice([[], [], ["Total"], ["Average", "Max"]]):
            rows.append(f"{name}{delimiter * place}{summaries[name]}")
    return "\n".join(rows), options


def with_thousands(chance, values):
    mark = chance.choice([",", ".", "\u00a0", "\u202f", "'", "_", " "])
    fields = [f"{x:,}".replace(",", mark) for x in values]
    style = chance.choice(["{1}", "{0};{1}", '{0},"{1}"'])
    return "\n".join(style.format(*pair) for pair in enumerate(fields)), []


def in_radix(chance, values):
    style = chance.choice(["{:b}", "{:#b}", "{:020b}", "{:#x}", "{:#o}", "{:05X}"])
    rows = chunks([style.format(x) for x in values], chance.choice([1, 8, 10**6]))
    between = chance.choice([" ", ", "])
    return "\n".join(between.join(row) for row in rows), []


def dieharder(chance, values):
    kind, style = chance.choice(["dd", "id", "ud", "oo", "xx", "XX", "bb"])
    header = [f"type: {kind}", f"count: {len(values)}", "numbit: 20"]
    chance.shuffle(header)
    return "\n".join(["#====", "# generator", *header, *(format(x, style) for x in values)]), []


def fortran(chance, fields):
    letter = chance.choice("DdE")
    written = [f"{float(field):14.6E}".replace("E", letter) for field in fields]
    return "\n".join("".join(row) for row in chunks(written, chance.choice([1, 5]))), []


def coins(chance, bits):
    sides = chance.choice(["TH", "th", "FP", "+-", "AB", ("False", "True"), ("Tails", "Heads")])
    tosses = [sides[bit] for bit in bits]
    if chance.random() < 0.3:
        return "toss,side\n" + "\n".join(f"{i + 1},{toss}" for i, toss in enumerate(tosses)), []
    between = chance.choice([" ", ",", "\n"] + [""] * 3 * (len(sides[0]) == 1))
    return (
        "\n".join(between.join(row) for row in chunks(tosses, chance.choice([10, 60, 10**6]))),
        [],
    )


def as_uuid(free):
    high, middle, low = free >> 74, free >> 62 & 0xFFF, free & (1 << 62) - 1
    return uuid.UUID(int=high << 80 | 4 << 76 | middle << 64 | 2 << 62 | low)


def uuids(chance, values):
    if chance.random() < 0.3:
        return log(chance, [str(as_uuid(x)) for x in values])
    style = chance.choice(["{1}", "{{{1}}}", '"{1}",', "{0},{1}", "{1.hex}"])
    lines = (style.format(i, as_uuid(x)) for i, x in enumerate(values))
    return chance.choice([str.lower, str.upper])("\n".join(lines)), []
