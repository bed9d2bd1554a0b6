/* Choosing a reader, and reporting. */
#include <string.h>
#include <strings.h>

#include "runtime/io/encoding.h"
#include "runtime/io/reader.h"

static void set_remark(ps_file_remark *remark, long line, const char *hint, const char *format,
                       va_list arguments) PS_PRINTF(4, 0);

static void set_remark(ps_file_remark *remark, long line, const char *hint, const char *format,
                       va_list arguments) {
    ps_text_clear(&remark->message);
    *remark = (ps_file_remark){.line = line, .hint = hint};
    ps_text_vformat(&remark->message, format, arguments);
    /* A message quotes the file, which must not steer the terminal. */
    for (long k = 0; k < remark->message.length; k++) {
        if ((unsigned char)remark->message.bytes[k] < ' ') {
            remark->message.bytes[k] = '?';
        }
    }
}

bool ps_file_fail(ps_file_report *report, long line, const char *hint, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_remark(&report->error, line, hint, format, arguments);
    va_end(arguments);
    return false;
}

void ps_file_warn(ps_file_report *report, long line, const char *hint, const char *format, ...) {
    if (report->warning_count < PS_MOST_FILE_WARNINGS) {
        va_list arguments;
        va_start(arguments, format);
        set_remark(&report->warnings[report->warning_count++], line, hint, format, arguments);
        va_end(arguments);
    }
}

void ps_file_report_clear(ps_file_report *report) {
    ps_text_clear(&report->error.message);
    for (long k = 0; k < report->warning_count; k++) {
        ps_text_clear(&report->warnings[k].message);
    }
    *report = (ps_file_report){0};
}

ps_file_format ps_format_of_path(const char *path) {
    static const struct {
        const char *extension;
        ps_file_format format;
    } known[] = {{".mtx", PS_FORMAT_MARKET},  {".mm", PS_FORMAT_MARKET},
                 {".dot", PS_FORMAT_DOT},     {".gv", PS_FORMAT_DOT},
                 {".csv", PS_FORMAT_CSV},     {".tsv", PS_FORMAT_TSV},
                 {".txt", PS_FORMAT_COLUMNS}, {".dat", PS_FORMAT_COLUMNS},
                 {".edges", PS_FORMAT_EDGES}, {".edgelist", PS_FORMAT_EDGES}};
    const char *extension = strrchr(path, '.');
    for (size_t k = 0; extension != NULL && k < sizeof known / sizeof known[0]; k++) {
        if (strcasecmp(extension, known[k].extension) == 0) {
            return known[k].format;
        }
    }
    return PS_FORMAT_UNKNOWN;
}

static long last_line(const char *text) {
    long line = 1;
    for (; *text != '\0'; text++) {
        line += *text == '\n';
    }
    return line;
}

static bool check_is_text(ps_file_report *report, const char *bytes, long length) {
    static const struct {
        const char *start;
        const char *kind;
        const char *hint;
    } binaries[] = {
        {"\x1F\x8B", "compressed", "unpack it with gunzip"},
        {"PK\x03\x04", "a workbook or a zip archive", "save the sheet as CSV, or unpack it"},
        {"\xD0\xCF\x11\xE0", "a workbook", "save the sheet as CSV"},
        {"\x93NUMPY", "a NumPy array", "write it with numpy.savetxt"},
        {"MATLAB 5.0", "a MAT-file", "write it with writematrix"}};
    for (size_t k = 0; k < sizeof binaries / sizeof binaries[0]; k++) {
        const size_t size = strlen(binaries[k].start);
        if ((size_t)length >= size && memcmp(bytes, binaries[k].start, size) == 0) {
            return ps_file_fail(report, 0, binaries[k].hint, "the file is %s, not text",
                                binaries[k].kind);
        }
    }
    return true;
}

static bool read_text(ps_reader *reader, ps_matrix *result, ps_text *text) {
    const ps_file_options *options = &reader->options;
    if ((long)strlen(text->bytes) < text->length) {
        return ps_file_fail(reader->report, last_line(text->bytes), NULL,
                            "a zero byte stands here, so the file is damaged or not text");
    }
    if (options->format == PS_FORMAT_MARKET || ps_is_market(text->bytes)) {
        return ps_read_market(reader, result, text->bytes);
    }
    const ps_file_entry *repeat = NULL;
    if (options->format == PS_FORMAT_DOT || ps_is_dot(text->bytes)) {
        return ps_read_dot(reader, text->bytes) && ps_assemble(reader, result, &repeat);
    }
    return ps_read_sheet(reader, text->bytes) && ps_choose_layout(reader) &&
           (options->layout == PS_AS_MATRIX ? ps_read_table : ps_read_list)(reader) &&
           ps_assemble(reader, result, &repeat);
}

static bool check_labels(const ps_reader *reader, bool is_guessed) {
    const char *hint = "name the encoding, as in encoding=\"cp1251\", or save the file as UTF-8";
    for (long k = 0; k < reader->labels.count; k++) {
        const char *label = reader->labels.items[k];
        const long length = (long)strlen(label);
        if (!ps_is_utf8(label, length)) {
            return ps_file_fail(reader->report, 0, hint,
                                "the names are not in UTF-8, UTF-16 or Windows-1252");
        }
        if (is_guessed && ps_utf8_count(label, length) < length) {
            is_guessed = false;
            ps_file_warn(reader->report, 0, hint, "\"%.60s\" is read as Windows-1252", label);
        }
    }
    return true;
}

static void clear_reader(ps_reader *reader) {
    for (long k = 0; k < reader->entry_count; k++) {
        fmpq_clear(&reader->entries[k].value[0]);
        fmpq_clear(&reader->entries[k].value[1]);
    }
    free(reader->entries);
    free(reader->fractions);
    ps_names_clear(&reader->rounded);
    ps_sheet_clear(&reader->sheet);
}

bool ps_read_matrix(ps_matrix *result, ps_names *labels, const char *bytes, long length,
                    const ps_file_options *options, ps_file_report *report) {
    ps_reader reader = {.options = *options, .report = report};
    ps_text text = {0};
    bool is_guessed = false;
    bool succeeded = check_is_text(report, bytes, length);
    if (succeeded && options->encoding == NULL) {
        is_guessed = ps_decode(&text, bytes, length);
    } else if (succeeded && !ps_decode_as(&text, bytes, length, options->encoding)) {
        succeeded = ps_file_fail(report, last_line(ps_text_string(&text)),
                                 "iconv --list names the encodings",
                                 "the text cannot be decoded as %.40s", options->encoding);
    }
    succeeded = succeeded && read_text(&reader, result, &text) && check_labels(&reader, is_guessed);
    *labels = reader.labels;
    clear_reader(&reader);
    ps_text_clear(&text);
    return succeeded;
}
