/* A function of a matrix whose graph falls apart is the function of each piece. */
#include "runtime/function/formula.h"
#include "runtime/function/matrix_function.h"
#include "runtime/function/task.h"
#include "runtime/graph/components.h"
#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

static ps_status evaluate_piece(ps_matrix *result, const ps_matrix *m, ps_selection indices,
                                const ps_scalar_function *f, ps_context *context) {
    ps_matrix piece = {0};
    ps_partition *singletons = ps_partition_singletons(indices.count);
    ps_status status = ps_poll_after(ps_matrix_select(&piece, m, indices, indices));
    if (status == PS_OK) {
        status = ps_matrix_function(result, &piece, f,
                                    &(ps_request){.query = ps_whole_query(singletons)}, context);
    }
    ps_partition_release(singletons);
    ps_matrix_clear(&piece);
    return status;
}

static ps_status assemble(ps_matrix *result, ps_matrix *pieces, const ps_partition *components) {
    ps_ring *ring = NULL;
    ps_status status = ps_common_ring(&ring, pieces, components->blocks);
    if (status == PS_OK) {
        ps_matrix_zero(result, ring, components->size, components->size);
    }
    for (long k = 0; k < components->blocks && status == PS_OK; k++) {
        const ps_selection indices = ps_partition_block(components, k);
        status = ps_matrix_convert(&pieces[k], ring, &pieces[k]);
        for (ps_cursor c = ps_entries(&pieces[k]); status == PS_OK && ps_next(&c);) {
            ps_matrix_set(result, ps_selected(indices, c.row), ps_selected(indices, c.col),
                          c.value);
        }
    }
    if (status == PS_OK) {
        ps_matrix_settle(result);
    }
    ps_ring_release(ring);
    return status;
}

ps_status ps_by_components(ps_matrix *result, bool *is_split, const ps_matrix *m,
                           const ps_scalar_function *f, ps_context *context) {
    ps_partition *components = ps_partition_components(m);
    const long count = components->blocks;
    ps_doc *trace = context->trace;
    ps_status status = PS_OK;
    *is_split = count > 1;
    if (*is_split) {
        ps_matrix *pieces = ps_matrices_new(count);
        ps_doc_say(trace, "The graph falls into %ld pieces, and each is computed alone.", count);
        for (long k = 0; k < count && status == PS_OK; k++) {
            context->trace = k == 0 ? ps_doc_section(trace, "The piece that holds index 1") : NULL;
            status = evaluate_piece(&pieces[k], m, ps_partition_block(components, k), f, context);
        }
        context->trace = trace;
        status = status == PS_OK ? assemble(result, pieces, components) : status;
        ps_matrices_free(pieces, count);
    }
    ps_partition_release(components);
    return status;
}
