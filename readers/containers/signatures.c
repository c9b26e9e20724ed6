// Files that hold their data in a form that we do not read. Their own bytes would get a verdict
// that says nothing about the data.
#include "readers/containers/container.h"

#define PIXELS "its bytes are not its pixels; export them as raw bytes"
#define SAMPLES "its bytes are not its samples; export them as raw words"
#define CELLS "its bytes are not its cells; save it as .xlsx, .ods or CSV"
#define VARIABLES "its bytes are not its values; save them as CSV or .npy"
#define PACKED_FILES "its bytes are not the data that it holds; unpack it"
#define NO_DATA "its bytes are not a generator's output; name a file of numbers"

// Each has 40 bits at least, so that random bytes match one with a chance below 1e-11.
static const struct signature {
    const char *what, *advice;
    struct span mark;
} signatures[] = {
    {"a PNG image", PIXELS, MARK("\x89PNG\x0D\x0A\x1A\x0A")},
    {"a JPEG image", PIXELS, MARK("\xFF\xD8\xFF???JFIF|\xFF\xD8\xFF???Exif|\xFF\xD8\xFF???ICC_")},
    {"a JPEG image", PIXELS, MARK("\xFF\xD8\xFF???Adobe|\xFF\xD8\xFF\xDB\0|\xFF\xD8\xFF\xFE\0")},
    {"a GIF image", PIXELS, MARK("GIF8?a")},
    {"a BMP image", PIXELS, MARK("BM????\0\0\0\0")},
    {"a TIFF image", PIXELS, MARK("II*\0???\0|MM\0*\0")},
    {"a WebP image", PIXELS, MARK("RIFF????WEBP")},
    {"a WAV recording", SAMPLES, MARK("RIFF????WAVE")},
    {"a FLAC recording", SAMPLES, MARK("fLaC?\0\0\x22")},
    {"an MP3 recording", SAMPLES, MARK("ID3\x03\0|ID3\x04\0")},
    {"an Ogg recording", SAMPLES, MARK("OggS\0\x02")},
    {"an MP4 or HEIF file", SAMPLES, MARK("\0\0\0?ftyp")},
    {"an .xls workbook or an encrypted one", CELLS, MARK("\xD0\xCF\x11\xE0\xA1\xB1")},
    {"a .mat file", VARIABLES, MARK("MATLAB 5.0|MATLAB 7.3")},
    {"an HDF5 file", VARIABLES, MARK("\x89HDF\x0D\x0A\x1A\x0A")},
    {"a Parquet file", VARIABLES, MARK("PAR1\x15")},
    {"an Arrow file", VARIABLES, MARK("ARROW1\0\0")},
    {"an SQLite database", VARIABLES, MARK("SQLite format 3\0")},
    {"an R data file", VARIABLES, MARK("X\x0A\0\0\0\x02\0|X\x0A\0\0\0\x03\0|RDX?\x0AX\x0A")},
    {"a Python pickle", VARIABLES, MARK("\x80\x04\x95????\0\0\0\0|\x80\x05\x95????\0\0\0\0")},
    {"an lzop file", PACKED_FILES, MARK("\x89LZO\0\x0D\x0A")},
    {"an lrzip file", PACKED_FILES, MARK("LRZI\0")},
    {"a GRZip file", PACKED_FILES, MARK("GRZipII")},
    {"a PDF document", NO_DATA, MARK("%PDF-?.")},
    {"an ELF program", NO_DATA, MARK("\177ELF??\x01")},
    {"a Windows program", NO_DATA, MARK("MZ\x90\0\x03\0")},
};

bool refuse_by_signature(struct input *input)
{
    const struct signature *found = signatures;
    while (!has_mark(preview_container(input), found->mark))
        if (++found == signatures + COUNT_OF(signatures))
            return false;
    // Inside a container, --as-is would test the container's bytes.
    const char *as_is =
        input->stream->below ? "" : ", or test its own bytes with --input u8 --as-is";
    return !input_fail(input, " holds %s, and %s%s", phrase(found->what), phrase(found->advice),
                       phrase(as_is));
}
