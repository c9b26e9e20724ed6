"""Writes a file's bytes as a C array. Usage: embed.py NAME INPUT OUTPUT"""

import sys
from pathlib import Path

name, source, target = sys.argv[1:]
data = Path(source).read_bytes()
lines = (",".join(map(str, data[i : i + 32])) for i in range(0, len(data), 32))
Path(target).write_text(f"const unsigned char {name}[] = {{\n" + ",\n".join(lines) + "\n};\n")
