// One HTML file that needs nothing else, for phones, screens and paper, light or dark.
#include "reports/format.h"
#include "reports/writers/markup.h"
#include "reports/writers/svg.h"

#include <string.h>

static const char style[] =
    ":root{color-scheme:light dark;--text:#1b1b1b;--page:#fff;--rule:#c8c8c8;--muted:#666;"
    "--good:#00694d;--bad:#b03c00}\n"
    "@media screen and (prefers-color-scheme:dark){:root{--text:#e6e6e6;--page:#16181c;"
    "--rule:#474b52;--muted:#a0a0a0;--good:#4fd1a5;--bad:#ff9a57;--ink0:#56b4e9;--ink1:#ff8a3c;"
    "--ink5:#aaa}}\n"
    "body{font:16px/1.5 system-ui,sans-serif;color:var(--text);background:var(--page);"
    "max-width:62rem;margin:auto;padding:1rem;overflow-wrap:break-word}\n"
    "h1{font-size:1.6em}h2{font-size:1.3em;margin-top:2em;border-bottom:1px solid var(--rule)}"
    "h3{font-size:1em;margin-bottom:.3em}\n"
    ".scroll{overflow-x:auto;margin:1em 0}table{border-collapse:collapse;font-size:.9em;"
    "font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.15em .6em;text-align:left;vertical-align:top}.r{text-align:right}"
    "td.r{white-space:nowrap}\n"
    "thead th{border-bottom:2px solid var(--rule);vertical-align:bottom}"
    "thead+tbody td{border-bottom:1px solid var(--rule)}\n"
    "thead+tbody .short{white-space:nowrap}.facts code{overflow-wrap:anywhere}"
    "sub,sup{line-height:0}\n"
    ".good{color:var(--good)}.bad{color:var(--bad);font-weight:600}.muted{color:var(--muted)}\n"
    ".formula{font-family:Georgia,serif;font-size:1.05em;margin:.4em 0 .4em 1.5em}\n"
    ".verdict{font-weight:700;border:2px solid;padding:.5em .8em;margin-top:1.5em}\n"
    "figure{display:inline-block;vertical-align:top;width:100%;max-width:30rem;margin:1em 0;"
    "break-inside:avoid}\n"
    "svg{width:100%;height:auto}figcaption{font-size:.9em;padding:0 1em}\n"
    "@media print{body{font-size:9.5pt;max-width:none;padding:0}.scroll{overflow:visible}"
    "table{font-size:.8em}th,td{padding:.1em .4em}figure{max-width:48%}h2,h3{break-after:avoid}"
    "tr{break-inside:avoid}}\n";

static void write_element(const char *tag, const char *class, const struct cell *cell, FILE *out)
{
    static const char *const tones[] = {"", " good", " bad", " muted"};
    fprintf(out, "<%s", tag);
    if (*class || cell->tone != TONE_PLAIN)
        fprintf(out, " class=\"%s%s\"", class, tones[cell->tone] + (!*class && cell->tone));
    fputs(cell->is_code ? "><code>" : ">", out);
    (cell->is_code ? write_escaped : write_marked_up)(&html_markup, cell->text, out);
    fprintf(out, "%s</%s>", cell->is_code ? "</code>" : "", tag);
}

static void write_table(const struct block *block, FILE *out)
{
    enum { SHORT_TEXT = 30 };
    const size_t columns = block_columns(block);
    const bool is_facts = block->kind == BLOCK_FACTS;
    fprintf(out, "<div class=\"scroll\"><table%s>\n", is_facts ? " class=\"facts\"" : "");
    for (size_t first = 0; first < block->cell_count; first += columns) {
        const bool is_head = !first && block->kind == BLOCK_TABLE;
        fputs(is_head ? "<thead><tr>" : "<tr>", out);
        for (size_t i = 0; i < columns; i++) {
            const struct cell *cell = &block->cells[first + i];
            write_element(is_head || (is_facts && !i) ? "th" : "td",
                          block->alignment[i] == 'r'                     ? "r"
                          : !is_facts && strlen(cell->text) < SHORT_TEXT ? "short"
                                                                         : "",
                          cell, out);
        }
        fputs(is_head ? "</tr></thead>\n" : "</tr>\n", out);
    }
    fputs("</table></div>\n", out);
}

static void write_lines(const struct block *block, FILE *out)
{
    const enum block_kind kind = block->kind;
    const char *tag = kind == BLOCK_SECTION   ? "h2"
                      : kind == BLOCK_HEADING ? "h3"
                      : kind == BLOCK_LIST    ? "li"
                                              : "p";
    fputs(kind == BLOCK_LIST ? "<ul>\n" : "", out);
    for (size_t i = 0; i < block->cell_count; i++) {
        write_element(tag,
                      kind == BLOCK_VERDICT    ? "verdict"
                      : kind == BLOCK_FORMULAS ? "formula"
                                               : "",
                      &block->cells[i], out);
        fputc('\n', out);
    }
    fputs(kind == BLOCK_LIST ? "</ul>\n" : "", out);
}

static bool write_html(const struct report *report, const struct write_options *options, FILE *out)
{
    // The empty icon stops browsers from asking a server for one.
    fprintf(out,
            "<!DOCTYPE html>\n<html lang=\"%s\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
            "<link rel=\"icon\" href=\"data:,\">\n<title>",
            language_code(options->language));
    write_escaped(&html_markup, report->title, out);
    fprintf(out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n", style);
    write_element("h1", "", &(struct cell){.text = report->title}, out);
    fputc('\n', out);
    for (const struct block *block = report->blocks; block < report->blocks + report->block_count;
         block++) {
        if (block->plot) {
            fputs("<figure>", out);
            write_svg(block->plot, options->language, false, out);
            write_element("figcaption", "", &(struct cell){.text = block->plot->caption}, out);
            fputs("</figure>\n", out);
        } else if (block->cell_count) {
            (block_is_grid(block) ? write_table : write_lines)(block, out);
        }
    }
    fputs("</body>\n</html>\n", out);
    return true;
}

const struct format html_format = {"html", ".html", write_html};
