#include "interp/build.h"

#include "interp/closed.h"
#include "runtime/function/precision.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

/* Values, each with the corner where it goes in a matrix. */
typedef struct {
    ps_value blocks;
    ps_indices corners;
    long rows;
    long cols;
} layout;

/* Takes over the block. */
static void lay(layout *plan, ps_value block, long row, long col) {
    ps_list_push(plan->blocks.list, block);
    ps_indices_push(&plan->corners, row);
    ps_indices_push(&plan->corners, col);
}

static ps_value assemble(ps_interp *interp, const layout *plan) {
    const ps_list *blocks = plan->blocks.list;
    ps_ring *ring = ps_ring_retain(ps_rationals());
    ps_status status = PS_OK;
    double stored = 0;
    ps_view view;
    for (long k = 0; k < blocks->count && status == PS_OK; k++) {
        const ps_matrix *block = ps_entries_of(blocks->items[k], &view);
        ps_ring *joined = NULL;
        status = ps_ring_join(&joined, ring, block->ring);
        ps_ring_release(ring);
        ring = joined;
        stored += (double)ps_matrix_nonzeros(block);
    }
    if (status == PS_OK && !ps_matrix_fits(ring, (double)plan->rows, (double)plan->cols, stored)) {
        status = PS_TOO_LARGE;
    }
    ps_matrix m = {0};
    if (status == PS_OK) {
        ps_matrix_zero(&m, ring, plan->rows, plan->cols);
        for (long k = 0; k < plan->corners.count && status == PS_OK; k += 2) {
            status = ps_matrix_place(&m, plan->corners.items[k], plan->corners.items[k + 1],
                                     ps_entries_of(blocks->items[k / 2], &view));
        }
        ps_matrix_settle(&m);
    }
    ps_ring_release(ring);
    return ps_outcome(interp, status, &m);
}

static ps_value assemble_forms(ps_interp *interp, const layout *plan) {
    ps_matrix zeros = {0};
    ps_matrix_zero(&zeros, ps_rationals(), plan->rows, plan->cols);
    ps_value whole = ps_number(&zeros);
    long *positions = ps_allocate(FLINT_MAX(plan->rows, plan->cols), sizeof(long));
    for (long k = 0; k < FLINT_MAX(plan->rows, plan->cols); k++) {
        positions[k] = k;
    }
    for (long k = 0; k < plan->corners.count && !ps_failed(whole); k += 2) {
        const ps_value block = plan->blocks.list->items[k / 2];
        const ps_selection rows = {positions + plan->corners.items[k], ps_shape_of(block).rows};
        const ps_selection cols = {positions + plan->corners.items[k + 1], ps_shape_of(block).cols};
        ps_store(&whole, ps_closed_replace(interp, whole, rows, cols, block));
    }
    free(positions);
    return whole;
}

static ps_value finish(ps_interp *interp, layout *plan, bool is_complete) {
    bool has_forms = false;
    for (long k = 0; k < plan->blocks.list->count; k++) {
        has_forms = has_forms || !ps_is_numeric(plan->blocks.list->items[k]);
    }
    const ps_value result =
        is_complete ? (has_forms ? assemble_forms : assemble)(interp, plan) : PS_FAILURE;
    ps_release(plan->blocks);
    ps_indices_clear(&plan->corners);
    return result;
}

static bool lay_row(ps_interp *interp, layout *plan, const ps_list *row, const ps_node *node) {
    long height = -1;
    long width = 0;
    for (long k = 0; k < row->count; k++) {
        const ps_value item = row->items[k];
        const ps_matrix shape = ps_has_shape(item) ? ps_shape_of(item) : (ps_matrix){0};
        const ps_matrix *block = &shape;
        if (!ps_has_shape(item)) {
            ps_fail(interp, "a matrix holds numbers, but this is %s", ps_describe(item).text);
            ps_hint(interp, "a list, written {a, b}, holds anything");
        } else if (block->rows == 0 || block->cols == 0) {
            continue;
        } else if (height >= 0 && block->rows != height) {
            ps_fail(interp, "this block has %ld row%s, but the one beside it has %ld", block->rows,
                    ps_plural(block->rows), height);
        } else {
            lay(plan, ps_retain(item), plan->rows, width);
            height = block->rows;
            width += block->cols;
            continue;
        }
        ps_blame(interp, node != NULL ? node->children[k] : NULL);
        return false;
    }
    if (height > 0 && plan->rows > 0 && width != plan->cols) {
        ps_fail(interp, "this row has %ld column%s, but the rows above it have %ld", width,
                ps_plural(width), plan->cols);
        ps_blame(interp, node);
        return false;
    }
    plan->rows += FLINT_MAX(height, 0);
    plan->cols = FLINT_MAX(plan->cols, width);
    return true;
}

ps_value ps_concatenate(ps_interp *interp, const ps_list *rows, const ps_node *literal) {
    layout plan = {.blocks = ps_new_list()};
    bool fits = true;
    for (long r = 0; r < rows->count && fits; r++) {
        fits = lay_row(interp, &plan, rows->items[r].list,
                       literal != NULL ? literal->children[r] : NULL);
    }
    return finish(interp, &plan, fits);
}

static bool lay_entry(ps_interp *interp, layout *plan, long row, long col, ps_entry_rule *rule,
                      const void *data) {
    const ps_value entry = ps_interrupt_requested ? ps_fail_status(interp, PS_INTERRUPTED)
                                                  : rule(interp, row, col, data);
    if (ps_has_shape(entry) && ps_shape_of(entry).rows == 1 && ps_shape_of(entry).cols == 1) {
        lay(plan, entry, row, col);
        return true;
    }
    if (!ps_failed(entry)) {
        ps_fail(interp, "each entry of a matrix must be a scalar, but one would be %s",
                ps_describe(entry).text);
        ps_release(entry);
    }
    return false;
}

ps_value ps_tabulate(ps_interp *interp, const ps_matrix *model, bool keeps_zeros,
                     ps_entry_rule *rule, const void *data) {
    const double bytes_per_entry = 200;
    if (!keeps_zeros && !ps_fits((double)model->rows * (double)model->cols * bytes_per_entry)) {
        return ps_fail_status(interp, PS_TOO_LARGE);
    }
    layout plan = {.blocks = ps_new_list(), .rows = model->rows, .cols = model->cols};
    bool succeeded = true;
    for (ps_cursor c = ps_entries(model); keeps_zeros && succeeded && ps_next(&c);) {
        succeeded = lay_entry(interp, &plan, c.row, c.col, rule, data);
    }
    for (long k = 0; !keeps_zeros && succeeded && k < model->rows * model->cols; k++) {
        succeeded = lay_entry(interp, &plan, k / model->cols, k % model->cols, rule, data);
    }
    return finish(interp, &plan, succeeded);
}

/* An inexact range keeps a last entry that only rounding puts past the end, as in 0:pi/3:pi. */
static long count_range(const fmpq_t first, const fmpq_t step, const fmpq_t last, long digits) {
    fmpq_t steps;
    fmpq_t slack;
    fmpz_t whole;
    fmpq_init(steps);
    fmpq_init(slack);
    fmpz_init(whole);
    fmpq_sub(steps, last, first);
    fmpq_div(steps, steps, step);
    if (digits > 0) {
        fmpq_one(slack);
        fmpq_div_2exp(slack, slack, (ulong)ps_precision_for(digits - PS_GUARD_DIGITS / 2));
        fmpq_add(steps, steps, slack);
    }
    fmpz_fdiv_q(whole, fmpq_numref(steps), fmpq_denref(steps));
    const long count = fmpz_sgn(whole) < 0 ? 0 : COEFF_IS_MPZ(*whole) ? COEFF_MAX : *whole + 1;
    fmpq_clear(steps);
    fmpq_clear(slack);
    fmpz_clear(whole);
    return count;
}

static ps_status fill_range(ps_matrix *range, const ps_matrix *exact, long digits) {
    const fmpq *step = exact[1].entries;
    const long count = count_range(exact[0].entries, step, exact[2].entries, digits);
    if (!ps_matrix_fits_densely(ps_rationals(), 1, count)) {
        return PS_TOO_LARGE;
    }
    ps_matrix_zero_dense(range, ps_rationals(), 1, count);
    fmpq *entries = range->entries;
    for (long k = 0; k < count && ps_poll() == PS_OK; k++) {
        fmpq_mul_si(&entries[k], step, k);
        fmpq_add(&entries[k], &entries[k], exact[0].entries);
    }
    return digits > 0 ? ps_poll_after(ps_matrix_round(range, range, digits)) : ps_poll();
}

ps_value ps_build_range(ps_interp *interp, const ps_value *ends, long count) {
    const ps_value parts[3] = {ends[0], count == 3 ? ends[1] : ps_integer(1), ends[count - 1]};
    for (long k = 0; k < 3; k++) {
        if (!ps_is_real_scalar(parts[k])) {
            return ps_fail(interp, "a range needs real numbers, but was given %s",
                           ps_describe(parts[k]).text);
        }
    }
    ps_view view;
    if (ps_matrix_is_zero(ps_entries_of(parts[1], &view))) {
        return ps_fail(interp, "the step of a range cannot be zero");
    }
    ps_matrix *exact = ps_matrices_new(3);
    ps_matrix range = {0};
    ps_status status = PS_OK;
    long digits = 0;
    for (long k = 0; k < 3 && status == PS_OK; k++) {
        const ps_matrix *part = ps_entries_of(parts[k], &view);
        status = ps_matrix_stored_value(&exact[k], part);
        /* An inexact end only decides where the range stops. */
        if (part->ring->digits > 0 && k < 2) {
            const long own = ps_result_digits(&interp->context, part->ring);
            digits = digits > 0 ? FLINT_MIN(digits, own) : own;
        }
    }
    if (status == PS_OK) {
        status = fill_range(&range, exact, digits);
    }
    ps_matrices_free(exact, 3);
    return ps_outcome(interp, status, &range);
}

long ps_sequence_length(ps_value value) {
    if (value.type == PS_TYPE_LIST) {
        return value.list->count;
    }
    ps_view view;
    const ps_matrix *m = ps_is_numeric(value) ? ps_entries_of(value, &view) : NULL;
    return m != NULL && (m->rows <= 1 || m->cols <= 1) ? m->rows * m->cols : -1;
}

ps_value ps_sequence_item(ps_value sequence, long position) {
    if (sequence.type == PS_TYPE_LIST) {
        return ps_retain(sequence.list->items[position]);
    }
    ps_view view;
    const ps_matrix *m = ps_entries_of(sequence, &view);
    return ps_entry(m, position / m->cols, position % m->cols);
}
