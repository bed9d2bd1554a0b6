/* libFuzzer on the readers. The first byte picks the format and options; see run.sh. */
#include <stdint.h>
#include <stdlib.h>

#include "runtime/io/formats.h"

#ifndef FORMATS
#define FORMATS PS_FORMAT_UNKNOWN
#endif

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Whatever was read must come back equal from a file of our own. */
static void check_round_trip(const ps_matrix *m, const ps_names *labels, ps_file_format format) {
    const ps_file_options options = {
        .format = format, .layout = format == PS_FORMAT_EDGES ? PS_AS_EDGES : PS_AS_MATRIX};
    const char *const *names = labels->count > 0 ? (const char *const *)labels->items : NULL;
    ps_file_report report = {0};
    ps_text text = {0};
    ps_matrix back = {0};
    ps_names back_labels = {0};
    if (ps_write_matrix(&text, m, names, &options, &report)) {
        if (!ps_read_matrix(&back, &back_labels, text.bytes, text.length, &options, &report) ||
            back.rows != m->rows || back.cols != m->cols ||
            ps_matrix_nonzeros(&back) != ps_matrix_nonzeros(m)) {
            fputs(text.bytes, stderr);
            abort();
        }
        for (ps_cursor c = ps_entries(m); ps_next(&c);) {
            if (!fmpq_equal(c.value, ps_matrix_get(&back, c.row, c.col))) {
                fputs(text.bytes, stderr);
                abort();
            }
        }
    }
    ps_text_clear(&text);
    ps_matrix_clear(&back);
    ps_names_clear(&back_labels);
    ps_file_report_clear(&report);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) {
        return 0;
    }
    static const ps_file_format formats[] = {FORMATS};
    const ps_file_options options = {.format =
                                         formats[data[0] % (sizeof formats / sizeof *formats)],
                                     .layout = (ps_file_layout)(data[0] / 8 % 4),
                                     .header = (ps_choice)(data[0] / 32 % 3)};
    ps_matrix m = {0};
    ps_names labels = {0};
    ps_file_report report = {0};
    if (ps_read_matrix(&m, &labels, (const char *)data + 1, (long)size - 1, &options, &report) &&
        m.rows < 100 && m.cols < 100 && ps_matrix_bits(&m) < 1e4) {
        for (int format = PS_FORMAT_MARKET; format <= PS_FORMAT_EDGES; format++) {
            check_round_trip(&m, &labels, (ps_file_format)format);
        }
    }
    ps_matrix_clear(&m);
    ps_names_clear(&labels);
    ps_file_report_clear(&report);
    return 0;
}
