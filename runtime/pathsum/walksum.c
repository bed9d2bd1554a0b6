#include "runtime/pathsum/walksum.h"

#include <math.h>

#include "runtime/support/memory.h"

#include "runtime/matrix/arithmetic.h"
#include "runtime/matrix/solve.h"
#include "runtime/pathsum/notation.h"

/* Splits a into the inverses of its diagonal blocks, and the rest of it negated. */
static ps_status split(ps_matrix *dressed, ps_matrix *edges, const ps_matrix *a,
                       const ps_pathsum_query *query, ps_doc *section) {
    const ps_partition *partition = query->partition;
    ps_matrix loop = {0};
    ps_status status = PS_OK;
    ps_matrix_zero(dressed, a->ring, a->rows, a->cols);
    ps_matrix_negate(edges, a);
    for (ps_cursor c = ps_entries(edges); ps_next(&c);) {
        if (partition->block_of[c.row] == partition->block_of[c.col]) {
            ps_set(c.value, a->ring->zero, a->ring);
        }
    }
    for (long v = 0; v < partition->blocks && status == PS_OK; v++) {
        status = ps_partition_weight(&loop, partition, a, v, v);
        if (status == PS_OK) {
            status = ps_matrix_invert(&loop, &loop);
        }
        if (status == PS_OK) {
            ps_matrix_assign(dressed, ps_partition_block(partition, v),
                             ps_partition_block(partition, v), &loop);
            ps_doc *equation = ps_doc_add(v < PS_SHOWN ? section : NULL, PS_DOC_EQUATION);
            ps_doc_dressed(equation, query, (ps_selection){&v, 1}, ps_all(0));
            ps_doc_bracket(equation, query, v);
            ps_doc_show(equation, &loop);
        }
    }
    ps_doc_abridge(section, (double)(partition->blocks - PS_SHOWN), "vertices");
    ps_matrix_clear(&loop);
    return status;
}

ps_status ps_sum_walks(ps_matrix *result, const ps_matrix *a, const ps_pathsum_query *query,
                       long edges, ps_doc *trace) {
    /* Each edge raises the order of a pole, and so lengthens every coefficient. */
    if (!ps_fits(pow((double)edges, 3) * (double)a->rows * (double)a->rows)) {
        return PS_TOO_LARGE;
    }
    ps_doc *section = ps_doc_section(trace, "The walks");
    ps_doc_say(section,
               "Each vertex is dressed by its loop alone. A walk a -> b -> c between distinct "
               "vertices gives F[a] Mab F[b] Mbc F[c], and R sums the walks of at most %ld edge%s, "
               "so the result is approximate.",
               edges, ps_plural(edges));
    ps_matrix dressed = {0};
    ps_matrix step = {0};
    ps_matrix walks = {0};
    ps_matrix sum = {0};
    ps_status status = split(&dressed, &step, a, query, section);
    if (status == PS_OK) {
        status = ps_matrix_multiply(&step, &step, &dressed);
    }
    if (status == PS_OK) {
        status = ps_matrix_select(&walks, &dressed, ps_query_rows(query), ps_all(a->cols));
    }
    if (status == PS_OK) {
        ps_matrix_copy(&sum, &walks);
    }
    for (long k = 0; k < edges && status == PS_OK && !ps_matrix_is_zero(&walks); k++) {
        status = ps_matrix_multiply(&walks, &walks, &step);
        ps_matrix_add(&sum, &sum, &walks);
    }
    if (status == PS_OK) {
        status = ps_matrix_select(result, &sum, ps_all(sum.rows), ps_query_cols(query));
    }
    ps_matrix_clear(&dressed);
    ps_matrix_clear(&step);
    ps_matrix_clear(&walks);
    ps_matrix_clear(&sum);
    return status;
}
