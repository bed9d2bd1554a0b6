/* libFuzzer on decoding, parsing and resolving a script, which is not run; see run.sh. */
#include "interp/interp.h"
#include "runtime/io/encoding.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const struct ps_topic *const no_topics[] = {NULL};
    FILE *sink = fopen("/dev/null", "w");
    ps_interp *interp = ps_interp_new(no_topics, sink, sink);
    ps_text text = {0};
    ps_decode(&text, (const char *)data, (long)size);
    ps_program *program = ps_program_new("<fuzz>", text.bytes, text.length);
    if (!ps_load(interp, program)) {
        ps_report(interp);
    }
    ps_program_release(program);
    ps_text_clear(&text);
    ps_interp_free(interp);
    fclose(sink);
    return 0;
}
