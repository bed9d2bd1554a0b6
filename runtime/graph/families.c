#include "runtime/graph/families.h"

#include <math.h>

#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

static ps_status begin(ps_matrix *graph, double vertices, double mean_degree) {
    if (!ps_matrix_fits(ps_rationals(), vertices, vertices, 2 * vertices * mean_degree)) {
        return PS_TOO_LARGE;
    }
    ps_matrix_zero(graph, ps_rationals(), (long)vertices, (long)vertices);
    return PS_OK;
}

static void join(ps_matrix *graph, long a, long b) {
    fmpq_one(ps_matrix_at(graph, a, b));
    fmpq_one(ps_matrix_at(graph, b, a));
}

ps_status ps_cycle_graph(ps_matrix *result, long vertices) {
    const ps_status status = ps_grid_graph(result, 1, vertices);
    if (status == PS_OK && vertices > 2) {
        join(result, 0, vertices - 1);
    }
    return status;
}

ps_status ps_complete_graph(ps_matrix *result, long vertices) {
    ps_status status = begin(result, (double)vertices, (double)vertices);
    for (long a = 0; status == PS_OK && a < vertices; a++, status = ps_poll()) {
        for (long b = 0; b < a; b++) {
            join(result, a, b);
        }
    }
    return status;
}

ps_status ps_star_graph(ps_matrix *result, long vertices) {
    const ps_status status = begin(result, (double)vertices, 2);
    for (long leaf = 1; status == PS_OK && leaf < vertices; leaf++) {
        join(result, 0, leaf);
    }
    return status;
}

ps_status ps_grid_graph(ps_matrix *result, long rows, long cols) {
    const ps_status status = begin(result, (double)rows * (double)cols, 4);
    for (long v = 0; status == PS_OK && v < rows * cols; v++) {
        if (v >= cols) {
            join(result, v, v - cols);
        }
        if (v % cols > 0) {
            join(result, v, v - 1);
        }
    }
    return status;
}

ps_status ps_hypercube(ps_matrix *result, long dimension) {
    const ps_status status = begin(result, exp2((double)dimension), (double)dimension);
    for (long v = 0; status == PS_OK && v < result->rows; v++) {
        for (long bit = result->rows / 2; bit > 0; bit /= 2) {
            if ((v & bit) != 0) {
                join(result, v, v ^ bit);
            }
        }
    }
    return status;
}

ps_status ps_petersen_graph(ps_matrix *result) {
    enum { RING = 5 };
    const ps_status status = begin(result, 2 * RING, 3);
    for (long v = 0; status == PS_OK && v < RING; v++) {
        join(result, v, (v + 1) % RING);
        join(result, v, RING + v);
        join(result, RING + v, RING + (v + 2) % RING);
    }
    return status;
}

/* Decodes a random Pruefer sequence in linear time. */
ps_status ps_random_tree(ps_matrix *result, long vertices, ps_random *random) {
    const ps_status status = begin(result, (double)vertices, 2);
    if (status != PS_OK || vertices < 2) {
        return status;
    }
    long *code = ps_filled(vertices - 1, vertices - 1);
    long *uses_left = ps_filled(vertices, 0);
    for (long k = 0; k < vertices - 2; k++) {
        code[k] = ps_random_below(random, vertices);
        uses_left[code[k]]++;
    }
    long scanned = -1;
    long freed = -1;
    for (long k = 0; k < vertices - 1; k++) {
        while (freed < 0 && uses_left[++scanned] > 0) {
        }
        join(result, freed >= 0 ? freed : scanned, code[k]);
        freed = --uses_left[code[k]] == 0 && code[k] < scanned ? code[k] : -1;
    }
    free(code);
    free(uses_left);
    return PS_OK;
}

void ps_adjacency_matrix(ps_matrix *result, const ps_pattern *graph) {
    ps_matrix_zero(result, ps_rationals(), graph->vertices, graph->vertices);
    for (long v = 0; v < graph->vertices; v++) {
        const ps_selection ends = ps_neighbours(&graph->out, v);
        for (long k = 0; k < ends.count; k++) {
            fmpq_one(ps_matrix_at(result, v, ends.items[k]));
        }
    }
}
