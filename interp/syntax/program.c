#include "interp/syntax/program.h"

#include <errno.h>

#include "runtime/io/encoding.h"
#include "runtime/support/memory.h"

ps_program *ps_program_new(const char *name, const char *text, long length) {
    ps_text copy = {0};
    ps_text_add_bytes(&copy, text, length);
    ps_program *program = ps_allocate(1, sizeof(ps_program));
    *program = (ps_program){1, ps_copy_string(name), ps_text_take(&copy), .length = length};
    return program;
}

ps_program *ps_program_read(const char *name, FILE *stream) {
    ps_text bytes = {0};
    ps_text text = {0};
    ps_program *program = NULL;
    if (ps_read_bytes(&bytes, stream)) {
        ps_decode(&text, ps_text_string(&bytes), bytes.length);
        program = ps_program_new(name, ps_text_string(&text), text.length);
    }
    const int error = errno;
    ps_text_clear(&bytes);
    ps_text_clear(&text);
    errno = error;
    return program;
}

ps_program *ps_program_open(const char *path) {
    FILE *stream = fopen(path, "rb");
    if (stream == NULL) {
        return NULL;
    }
    ps_program *program = ps_program_read(path, stream);
    const int error = errno;
    fclose(stream);
    errno = error;
    if (program != NULL) {
        program->is_file = true;
    }
    return program;
}

ps_program *ps_program_retain(ps_program *program) {
    if (program != NULL) {
        program->references++;
    }
    return program;
}

void ps_program_release(ps_program *program) {
    if (program == NULL || --program->references > 0) {
        return;
    }
    while (program->nodes != NULL) {
        ps_node *node = program->nodes;
        program->nodes = node->next_allocated;
        if (node->scope != NULL) {
            free(node->scope->names);
            free(node->scope->outer_slots);
            free(node->scope);
        }
        ps_release(node->constant);
        free(node->name);
        free(node->children);
        free(node);
    }
    free(program->name);
    free(program->text);
    free(program);
}

ps_node *ps_node_new(ps_program *program, ps_node_kind kind, ps_extent extent) {
    ps_node *node = ps_allocate(1, sizeof(ps_node));
    *node = (ps_node){
        .kind = kind, .program = program, .extent = extent, .next_allocated = program->nodes};
    program->nodes = node;
    return node;
}

void ps_node_adopt(ps_node *parent, ps_node *child) {
    /* The array doubles whenever its length reaches a power of two. */
    if ((parent->count & (parent->count - 1)) == 0) {
        parent->children =
            ps_reallocate(parent->children, FLINT_MAX(2, 2 * parent->count), sizeof(ps_node *));
    }
    parent->children[parent->count++] = child;
    parent->height = FLINT_MAX(parent->height, child->height + 1);
    parent->extent.start = FLINT_MIN(parent->extent.start, child->extent.start);
    parent->extent.end = FLINT_MAX(parent->extent.end, child->extent.end);
}
