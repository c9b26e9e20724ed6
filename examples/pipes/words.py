"""Python's generator as endless 32-bit words.

    python3 examples/pipes/words.py | crible test - --input u32 --battery smallcrush
"""

import random
import signal
import sys

# End quietly when crible has read enough.
signal.signal(signal.SIGPIPE, signal.SIG_DFL)
generator = random.Random(1)
while True:
    sys.stdout.buffer.write(generator.randbytes(1 << 16))
