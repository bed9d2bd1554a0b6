#include "interp/picture/words.h"

enum { LONGEST_NUMBER = 16, LONGEST_FORMULA = 60, LONGEST_BLOCK_SIDE = 4, MOST_MEMBERS = 6 };

static void write_element(ps_text *text, const void *x, const ps_ring *ring, ps_style style) {
    ps_text whole = {0};
    ps_format_element(&whole, x, ring, &style);
    if (ring->kind == PS_RATIONAL && whole.length > LONGEST_NUMBER * (long)ring->parts) {
        ps_ring *rounded = ps_ring_float(ring->parts, style.digits);
        ps_element near;
        ps_init(&near, rounded);
        if (ps_convert(&near, rounded, x, ring) == PS_OK) {
            ps_text_clear(&whole);
            ps_text_add(&whole, "~");
            ps_format_element(&whole, &near, rounded, &style);
        }
        ps_clear(&near, rounded);
        ps_ring_release(rounded);
    }
    /* Half a formula would read as another one. */
    ps_text_add(text, whole.length > LONGEST_FORMULA ? PS_TOO_LONG : ps_text_string(&whole));
    ps_text_clear(&whole);
}

char *ps_weight_words(const ps_matrix *m, const ps_style *style) {
    ps_text text = {0};
    if (m->rows > LONGEST_BLOCK_SIDE || m->cols > LONGEST_BLOCK_SIDE) {
        ps_text_format(&text, "(%ld by %ld)", m->rows, m->cols);
        return ps_text_take(&text);
    }
    for (long k = 0; k < m->rows * m->cols; k++) {
        ps_text_repeat(&text, k % m->cols == 0 ? PS_NEXT_ROW : PS_NEXT_CELL, k > 0);
        write_element(&text, ps_matrix_get(m, k / m->cols, k % m->cols), m->ring, *style);
    }
    return ps_text_take(&text);
}

char *ps_member_words(const ps_list *labels, ps_selection block) {
    ps_text text = {0};
    for (long k = 0; k < block.count; k++) {
        ps_text_add(&text, k > 0 ? ", " : "{");
        if (block.count > MOST_MEMBERS && k == MOST_MEMBERS / 2) {
            ps_text_add(&text, "..., ");
            k = block.count - 1;
        }
        ps_format_index(&text, labels, block.items[k]);
    }
    ps_text_add(&text, "}");
    return ps_text_take(&text);
}
