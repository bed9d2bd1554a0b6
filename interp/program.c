#include "interp/program.h"

#include <errno.h>
#include <string.h>

#include "runtime/support/memory.h"

ps_program *ps_program_new(const char *name, const char *text, long length) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    const long mark_length = sizeof byte_order_mark - 1;
    if (length >= mark_length && memcmp(text, byte_order_mark, (size_t)mark_length) == 0) {
        text += mark_length;
        length -= mark_length;
    }
    ps_text copy = {0};
    ps_text_add_bytes(&copy, text, length);
    ps_program *program = ps_allocate(1, sizeof(ps_program));
    *program = (ps_program){1, ps_copy_string(name), ps_text_take(&copy), .length = length};
    return program;
}

ps_program *ps_program_read(const char *name, FILE *stream) {
    ps_text text = {0};
    char buffer[BUFSIZ];
    /* A zero byte is an error in any script, and reading on from /dev/zero would never end. */
    for (bool is_text = true; is_text;) {
        const size_t count = fread(buffer, 1, sizeof buffer, stream);
        ps_text_add_bytes(&text, buffer, (long)count);
        is_text = count > 0 && memchr(buffer, '\0', count) == NULL;
    }
    const int error = errno;
    ps_program *program =
        ferror(stream) ? NULL : ps_program_new(name, ps_text_string(&text), text.length);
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
