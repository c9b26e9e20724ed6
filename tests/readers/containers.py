"""Data inside a container gives what the same data gives as plain text, or a refusal."""

import bz2
import datetime
import gzip
import lzma
import random
import resource
import struct
import tarfile
import time
import wave
import zipfile
import zlib

from container_files import *
from harness import *

CHANCE = random.Random(1)
REALS = [CHANCE.random() for _ in range(300)]
DICE = [CHANCE.randint(1, 6) for _ in range(300)]
BYTES = CHANCE.randbytes(3000)
COMPRESSORS = {"gzip": gzip.compress, "xz": lzma.compress, "zstd": zstd_of, "bzip2": bz2.compress}
WORKBOOKS = xlsx_of, lambda sheets: xlsx_of(sheets, shares_strings=False), ods_of


def lines(values):
    return "".join(f"{value}\n" for value in values).encode()


def column(values):
    return [[value] for value in values]


def tested(data, *options):
    """From a file and from a pipe, which must agree."""
    Path("data").write_bytes(data)
    of_file = crible("test", "data", *options, "--format", "json")
    assert of_file.returncode < 2, of_file.stderr
    document = json.loads(of_file.stdout)
    of_pipe = report("-", *options, input=data, status=of_file.returncode)
    assert of_pipe["results"] == document["results"]
    return document


def assert_same(data, plain, *options, more=(), read_as=""):
    found, expected = tested(data, *options, *more), tested(plain, *options)
    assert found["results"] == expected["results"], found["read_as"]
    assert found["fingerprint"] == expected["fingerprint"], found["read_as"]
    assert read_as in found["read_as"], found["read_as"]


def assert_doubles(data, doubles, *options, read_as=""):
    found = tested(data, *options)
    raw = tested(struct.pack(f"<{len(doubles)}d", *doubles), "--input", "f64")
    assert found["results"] == raw["results"] and read_as in found["read_as"], found["read_as"]


def assert_refused(data, options, *words):
    Path("data").write_bytes(data)
    refused(f"test data {options}", *words)
    refused(f"test - {options}", *words, input=data)


def flipped(data, place):
    changed = bytearray(data)
    changed[place] ^= 1
    return bytes(changed)


def test_compression_around_anything():
    text = lines(REALS)
    for name, compress in COMPRESSORS.items():
        assert_same(compress(text), text, read_as=f"{name}; ")
        assert_same(compress(text[:1001]) + compress(text[1001:]), text)
        assert_same(compress(BYTES), BYTES, "--input", "u16")
        assert_same(compress(ods_of({"a": column(REALS)})), text, read_as=f"{name}; .ods workbook")
    assert_same(gzip.compress(text) + bytes(500), text)
    assert_refused(gzip.compress(text), "--input u8", "holds text")
    assert_refused(lzma.compress(b""), "", "no numbers")


def test_damage_is_never_a_short_pass():
    text = lines(REALS)
    for name, compress in COMPRESSORS.items():
        data = compress(text)
        for length in 20, len(data) // 2, len(data) - 1:
            assert_refused(data[:length], "", name, "truncated")
        assert_refused(data + data[:-5], "", name, "truncated")
        assert_refused(data + flipped(data, 0), "", name, "cannot be read")
    assert_refused(flipped(gzip.compress(text), -6), "", "checksum")
    assert_refused(flipped(lzma.compress(text), -30), "", "xz", "corrupt")
    assert_refused(flipped(bz2.compress(text), 11), "", "bzip2", "corrupt")
    stored = zip_of({"a.txt": text}, zipfile.ZIP_STORED)
    assert_refused(flipped(stored, 40), "", "ZIP", "checksum")
    assert_refused(stored[:-30], "", "ZIP", "truncated")
    assert_refused(tar_of({"a.txt": text})[:3000], "", "tar", "truncated")
    # A file is checked even if the battery would stop before its checksum.
    Path("long").write_bytes(flipped(gzip.compress(CHANCE.randbytes(500000)), -6))
    refused("test long --input u32 -n 100", "checksum")


def test_a_compressed_pipe_is_tested_before_it_ends():
    packer = zlib.compressobj(wbits=31)
    command = [CRIBLE, "generate", "-", "--input", "u8", "-n", "100"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(packer.compress(BYTES) + packer.flush(zlib.Z_SYNC_FLUSH))
        process.stdin.flush()
        assert process.wait(timeout=60) == 0 and process.stdout.read() == lines(BYTES[:100])


def test_nesting():
    text = lines(REALS)
    for compress in gzip.compress, lzma.compress:
        data = compress(compress(compress(compress(text))))
        assert_same(data, text)
        assert_refused(compress(data), "", "more than 4 containers")


def test_archives():
    text, other = lines(REALS), lines(REALS[::-1])
    for pack in zip_of, tar_of, lambda members: gzip.compress(tar_of(members, tarfile.PAX_FORMAT)):
        one = pack({"README": b"1 2", "d/tirés.txt": text, "__MACOSX/._a": b"x", "empty": b""})
        assert_same(one, text, read_as="'d/tirés.txt', one of 3 parts")
        two = pack({"2": text, "b.txt": other})
        assert_refused(two, "", "1 '2', 2 'b.txt'", "--sheet")
        assert_same(two, other, more=["--sheet", "b.txt"])
        assert_same(two, text, more=["--sheet", "2"])
        assert_same(two, text, more=["--sheet", "1"])
        assert_refused(two, "--sheet c", "no data in 'c'", "b.txt")
    npz = zip_of({"x.npy": npy_of(DICE, "<i8"), "y.npy": npy_of(REALS, "<f8")})
    assert_same(npz, npy_of(REALS, "<f8"), more=["--sheet", "y"])
    book = zip_of({"a.xlsx": xlsx_of({"x": column(DICE), "y": column(REALS)})})
    assert_same(book, text, more=["--sheet", "y"])
    assert_same(tar_of({"a": BYTES}), BYTES, "--input", "u8")
    assert_same(zip_of({"a": BYTES}), BYTES, "--input", "u8", more=["--sheet", "1"])
    assert_refused(zip_of({}), "", "no data")
    assert_refused(text, "--sheet 1", "leave out --sheet")


def test_each_type_of_array():
    for order in "<>":
        for kind in "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8":
            assert_same(npy_of(DICE, order + kind), lines(DICE), "--range", "1..6")
        for kind in "i1", "i8":
            signed = [die - 4 for die in DICE]
            assert_same(npy_of(signed, order + kind), lines(signed), "--range", "-3..2")
        for version, kind in enumerate(["u2", "u4", "u8"], 1):
            data = npy_header(order + kind, (3000 // int(kind[1]),), version=version) + BYTES
            endian = "big" if order == ">" else "little"
            raw = tested(BYTES, "--input", f"u{8 * int(kind[1])}", "--endian", endian)
            assert tested(data)["results"] == raw["results"]
        assert_doubles(npy_of(REALS, order + "f8"), REALS, read_as="array of float64, 300;")
        raw = tested(struct.pack("<300f", *REALS), "--input", "f32")
        assert tested(npy_of(REALS, order + "f4"))["results"] == raw["results"]
    halves = struct.unpack("<300e", struct.pack("<300e", 3e-6, *REALS[1:]))
    assert_doubles(npy_of(halves, "<f2"), halves)
    bits = [die % 2 for die in DICE]
    assert_same(npy_of(bits, "|b1"), lines(bits))
    words = [CHANCE.getrandbits(32) for _ in range(300)]
    assert_same(npy_of(words, "<i8"), lines(words), "--modulus", "2^32")
    normals = [CHANCE.gauss(0, 1) for _ in range(300)]
    assert_same(npy_of(normals, "<f8"), lines(normals), "--law", "normal")


def test_arrays_of_rows():
    draws = [ball for _ in range(200) for ball in CHANCE.sample(range(1, 50), 6)]
    rows = lines(" ".join(map(str, draws[at : at + 6])) for at in range(0, 1200, 6))
    indexed = [field for pair in enumerate(REALS) for field in pair]
    for is_fortran in False, True:
        assert_doubles(npy_of(REALS, "<f8", 3, is_fortran), REALS, read_as="100 × 3")
        assert_doubles(npy_of(REALS, "<f8", 3, is_fortran), REALS[1::3], "--column", 2)
        assert_doubles(npy_of(indexed, "<f8", 2, is_fortran), REALS, read_as="index")
        assert_same(
            npy_of(draws, "|u1", 6, is_fortran), rows, "--range", "1..49", "--rows", "draws"
        )
    cube = [REALS[60 * i + 6 * j + k] for k in range(6) for j in range(10) for i in range(5)]
    assert_doubles(npy_header("<f8", (5, 10, 6), True) + struct.pack("<300d", *cube), REALS)
    image = tested(npy_of(list(BYTES), "|u1", 50))
    assert image["results"] == tested(BYTES, "--input", "u8")["results"]


def test_arrays_that_cannot_be_read():
    for dtype in "|O", "<c16", "<U3", "<M8[s]", "<f16", [("a", "<f8")], "<i3":
        assert_refused(npy_header(dtype, (10,)) + bytes(160), "", "save integers, booleans or floats")
    for data in npy_of(REALS, "<f8"), npy_of(list(BYTES), "|u1"), npy_of(REALS, "<f8", 3, True):
        assert_refused(data[:-1], "", "truncated")
        assert_refused(data[:50], "", "truncated")
        assert_refused(data + bytes(8), "", "more values")
    assert_refused(npy_header("<f8", (2**40, 2**40)), "", "malformed")
    assert_refused(npy_header("<f8", (1,), version=4), "", "version 4")
    assert_refused(npy_of(DICE, "<i8"), "", "--range")
    assert_refused(npy_of(DICE, "<i8"), "--input u8", "its own type", "--as-is")
    assert_refused(npy_of([-1, *DICE], "|i1"), "--modulus 256", "-1")
    for bad in "nan", "inf":
        assert_refused(npy_of([float(bad), *REALS], "<f8"), "", "value 1")


def test_sheets_are_read_as_tables():
    text = lines(REALS)
    day = datetime.datetime(2024, 1, 1)
    times = [datetime.time(CHANCE.randrange(24), CHANCE.randrange(60)) for _ in REALS]
    days = [day + datetime.timedelta(CHANCE.randrange(999)) for _ in REALS]
    for write in WORKBOOKS:
        assert_same(write({"a": column(map(Formula, REALS))}), text, read_as="workbook, 'a'")
        assert_same(write({"a": column(map(str, REALS))}), text)
        rows = [['Draws; "fair"\nones'], [], [None, "i", "my u"]]
        rows += [[None, i, value] for i, value in enumerate(REALS)]
        for average in 0.5, None, "#DIV/0!":
            assert_same(write({"a": [*rows, [None, "Average", Formula(average)]]}), text)
        assert_same(write({"a": rows}), text, more=["--column", "my u"])
        assert_same(write({"a": rows}), text, more=["--column", 3])
        for stamps in times, days:
            assert_same(write({"a": list(zip(stamps, REALS))}), text)
            assert_same(write({"a": list(zip(REALS, stamps))}), text)
            assert_refused(write({"a": column(stamps)}), "")
        grid = [["a", "b", "c"]] + [DICE[at : at + 3] for at in range(0, 300, 3)]
        assert_same(write({"a": grid}), lines(DICE), "--range", "1..6", more=["--column", "all"])
        assert_same(write({"a": column(DICE)}), lines(DICE), "--range", "1..6")
        assert_same(write({"a": column(die > 3 for die in DICE)}), lines(int(d > 3) for d in DICE))
        flips = ["HT"[die % 2] for die in DICE]
        assert_same(write({"a": column(flips)}), lines(flips))


def test_a_cell_beside_the_data_is_not_data():
    for write in WORKBOOKS:
        for beside in [0.25], [None, 0.25], [None, "Mean", 0.25]:
            rows = column(REALS)
            rows[5] += beside
            assert_same(write({"a": rows}), lines(REALS))


def test_cells_without_a_value():
    for write in WORKBOOKS:
        for result, words in ("#DIV/0!", "the error #DIV/0!"), (None, "a formula"):
            for place in 0, 7:
                rows = [[value, 1 - value] for value in REALS]
                rows[place][1] = Formula(result)
                assert_refused(write({"a": rows}), "", f"cell B{place + 1} holds {words}")
                assert_refused(write({"a": rows}), "--column 2", f"line {place + 1}")
                assert_same(write({"a": rows}), lines(REALS), more=["--column", 1])
    members = xlsx_members({"a": column([Formula(0)] * 50)})
    asking = '<calcPr fullCalcOnLoad="1"/></workbook>'
    members["xl/workbook.xml"] = members["xl/workbook.xml"].replace("</workbook>", asking)
    assert_refused(zip_of(members), "", "cell A1 holds a formula")


def test_the_choice_of_a_sheet():
    for write in WORKBOOKS:
        sheets = {"Notes": [["by me"]], "Tirés": column(REALS), "Empty": []}
        assert_same(write(sheets), lines(REALS), read_as="'Tirés', one of 2 parts")
        data = write(sheets | {"2": column(REALS[::-1])})
        assert_refused(data, "", "2 'Tirés', 4 '2'", "--sheet")
        assert_same(data, lines(REALS), more=["--sheet", "Tirés"])
        assert_same(data, lines(REALS[::-1]), more=["--sheet", 2])
        assert_same(data, lines(REALS[::-1]), more=["--sheet", 4])
        assert_refused(data, "--sheet 5", "no data in '5'", "'Notes'")
        assert_refused(data, "--sheet Empty", "no data in 'Empty'")
        assert_refused(write({"a": []}), "", "no data")


def test_files_that_are_not_their_data():
    with wave.open("sound", "wb") as sound:
        sound.setparams((1, 2, 8000, 0, "NONE", ""))
        sound.writeframes(BYTES)
    files = {
        "PNG": (DATA / "field/noise.png").read_bytes(),
        "JPEG": b"\xff\xd8\xff\xe0\0\x10JFIF\0" + BYTES,
        "GIF": b"GIF89a" + BYTES,
        "PDF": b"%PDF-1.7\n" + BYTES,
        "ZIP": zip_of({"a": BYTES}),
        "ELF": b"\x7fELF\2\1\1\0" + BYTES,
        "WAV": Path("sound").read_bytes(),
        ".xls": bytes.fromhex("d0cf11e0a1b11ae1") + BYTES,
        ".mat": b"MATLAB 5.0 MAT-file" + BYTES,
    }
    for name, data in files.items():
        assert_refused(data, "--input u8", name, "--as-is")
        assert tested(data, "--input", "u8", "--as-is")["n"] == len(data)
    assert_refused(files["PNG"], "", "its bytes are not its pixels")
    assert_refused(gzip.compress(files["PNG"]), "--input u32", "holds a PNG")
    assert_refused(zip_of({"[Content_Types].xml": "<a/>"}), "", "Office document")


def test_a_short_signature_is_not_enough():
    for start in (
        b"\x1f\x8b\x08",
        b"PK\3\4",
        b"\xff\xd8\xff\xe0",
        b"BZh9",
        b"\x28\xb5\x2f\xfd",
        b"BM",
    ):
        data = start + b"\xfe" * 6 + BYTES
        assert tested(data, "--input", "u8")["n"] == len(data), start


def test_bombs_are_refused_quickly():
    zeros = bytes(100_000_000)
    cell = '<table:table-cell table:number-columns-repeated="{}" office:value-type="float" office:value="1"/>'
    table = '<table:table><table:table-row table:number-rows-repeated="{}">{}</table:table-row></table:table>'
    entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
    shared = xlsx_members({"a": column(["x"] * 3000)})
    shared["xl/sharedStrings.xml"] = f"<sst><si><t>{'1' * 900000}</t></si></sst>"
    shared["xl/worksheets/sheet997.xml"] = "<sheetData>" + '<row><c t="s"><v>0</v></c></row>' * 3000
    bombs = [
        (bz2.compress(zeros[:10_000_000]) * 100, "expands over 500 times"),
        (gzip.compress(gzip.compress(zeros, 1)), "expands over 500 times"),
        (zip_of({"content.xml": b"<a>" + b" " * len(zeros)}), "expands over 500 times"),
        (
            zip_of(ods_members_of(table.format(10**6, cell.format(16384)))),
            "expands over 500 times",
        ),
        (zip_of(shared), "expands over 500 times"),
        (zip_of(ods_members_of(table.format(10**11, cell.format(1)))), "last row"),
        (zip_of(ods_members_of(table.format(1, cell.format(10**11)))), "last column"),
        (
            zip_of({"content.xml": f'<!DOCTYPE a [<!ENTITY e0 "1">{entities}]><a>&e12;</a>'}),
            "DOCTYPE",
        ),
        (zip_of({"content.xml": "<a>" * 10**5}), "too deep"),
        (zip_of({"content.xml": "<a " + "b" * 10**7}), "a tag has over"),
        (zip_of({str(name): "1" for name in range(5000)}), "over 4096 files"),
        (ods_of({str(name): [] for name in range(300)}), "over 256 sheets"),
    ]
    for data, words in bombs:
        Path("bomb").write_bytes(data)
        options = [] if data.startswith(b"PK") else ["--input", "u64", "--as", "raw", "-n", 10**8]
        start = time.monotonic()
        result = crible("generate", "bomb", *options, stdout=subprocess.DEVNULL)
        assert result.returncode == 2 and words in result.stderr.decode(), (words, result)
        assert time.monotonic() - start < 30, words


def test_lack_of_memory_is_not_called_damage():
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_AS, (100 << 20, 100 << 20))

    # The frame asks for a window of 128 MB.
    Path("wide.zst").write_bytes(zstd_of(BYTES).replace(b"\x00\x38", b"\x00\x88", 1))
    report("wide.zst", "--input", "u32", status=None)
    refused("test wide.zst --input u32", "out of memory", preexec_fn=limit_memory)


# The sanitizers need more address space than that.
if IS_BRIEF:
    del test_lack_of_memory_is_not_called_damage


run_tests(globals())
