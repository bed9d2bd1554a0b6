#include "runtime/pathsum/contraction.h"

#include "runtime/support/memory.h"

typedef struct {
    long parent; /* or -1 */
    long children;
    long child;   /* all combined by exclusive or, which names an only one */
    long busy_in; /* the round in which a neighbour last went */
} node;

static void attach(node *nodes, long child, long parent, long change) {
    nodes[parent].children += change;
    nodes[parent].child ^= child;
    nodes[child].parent = parent;
}

/* In an order of elimination, a vertex's parent is its one later neighbour. */
static node *find_parents(const ps_pattern *forest, const long *order) {
    node *nodes = ps_allocate(forest->vertices, sizeof(node));
    for (long k = 0; k < forest->vertices; k++) {
        const long vertex = order[k];
        nodes[vertex].parent = -1;
        nodes[vertex].busy_in = -1;
        for (long e = 0; e < ps_pattern_degree(forest, vertex) && nodes[vertex].parent < 0; e++) {
            const long neighbour = ps_pattern_neighbour(forest, vertex, e);
            if (nodes[neighbour].busy_in == 0) {
                attach(nodes, vertex, neighbour, 1);
            }
        }
    }
    return nodes;
}

/* Takes out a leaf or a link of a chain, unless it has just been changed. */
static bool take_out(node *nodes, long vertex, long round) {
    const node n = nodes[vertex];
    if (n.busy_in == round || n.children > 1) {
        return false;
    }
    /* A new edge at a hub would have to be sorted into its long row. */
    if (n.children == 1 && (n.parent < 0 || nodes[n.parent].children > 2)) {
        return false;
    }
    if (n.parent >= 0) {
        attach(nodes, vertex, n.parent, -1);
        nodes[n.parent].busy_in = round;
    }
    if (n.children == 1) {
        attach(nodes, n.child, n.parent, 1);
        nodes[n.child].busy_in = round;
    }
    return true;
}

long *ps_contraction_order(const ps_pattern *forest, long root) {
    long *waiting = ps_pattern_elimination_order(forest, root);
    long *order = ps_filled(forest->vertices, root);
    node *nodes = find_parents(forest, waiting);
    long placed = 0;
    for (long round = 1, left = forest->vertices - 1; left > 0; round++) {
        const long count = left;
        left = 0;
        for (long k = 0; k < count; k++) {
            if (take_out(nodes, waiting[k], round)) {
                order[placed++] = waiting[k];
            } else {
                waiting[left++] = waiting[k];
            }
        }
    }
    free(waiting);
    free(nodes);
    return order;
}
