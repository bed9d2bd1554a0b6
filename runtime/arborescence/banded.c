/*
 * Each recurrence carries a few sums from the first i vertices to the first i + 1. It is a table of
 * terms, from which both the computation and the formulas of the working are read.
 */
#include "runtime/arborescence/banded.h"

#include "runtime/support/interrupt.h"
#include "runtime/support/memory.h"

enum { MOST_SUMS = 6, STEPS_SHOWN = 8 };

/* What vertex i + 1 brings: its arcs in and out, and its entry on the diagonal. */
enum { FROM_FAR, FROM_NEAR, FROM_ROOT, TO_NEAR, TO_FAR, DIAGONAL, WEIGHTS };

static const char *const weight_names[WEIGHTS] = {"v(i-1,i+1)", "v(i,i+1)",   "v(i+1,i+1)",
                                                  "v(i+1,i)",   "v(i+1,i-1)", "M[i+1,i+1]"};

#define JUST(weight) (1U << (unsigned)(weight))
#define ANY_ARC_IN (JUST(FROM_FAR) | JUST(FROM_NEAR) | JUST(FROM_ROOT))

/* The new value of a sum gains: the sum of some weights, times others, times an old value. */
typedef struct {
    int sum;
    unsigned added;
    unsigned multiplied;
    int old;
    bool is_subtracted;
} term;

struct ps_band_recurrence {
    long reach; /* how far from the diagonal an entry may lie */
    const char *meaning;
    int sum_count;
    const char *names[MOST_SUMS]; /* the first sum starts at 1 and ends as the determinant */
    const term *terms;            /* by rising sum */
    size_t term_count;
};

enum { CURRENT, PREVIOUS };

static const term continuant_terms[] = {
    {CURRENT, 0, JUST(DIAGONAL), CURRENT, false},
    {CURRENT, 0, JUST(FROM_NEAR) | JUST(TO_NEAR), PREVIOUS, true},
    {PREVIOUS, 0, 0, CURRENT, false},
};

const ps_band_recurrence ps_continuant_recurrence = {
    1,
    "K is the continuant: the determinant of the first i rows and columns. J is the one before it. "
    "Off the diagonal, v(i,j) is -M[i,j].",
    2,
    {"K", "J"},
    continuant_terms,
    sizeof continuant_terms / sizeof(term)};

/* In the paper: D_i, D_(i), D_(i-1), D_(i-1,i), and D_(i) and D_(i-1) where the other is apart. */
enum { WHOLE, NEAR, FAR, BOTH, NEAR_APART, FAR_APART };

#define ARCS_AND_TREES                                                                             \
    "The arc from i to j weighs v(i,j) = -M[i,j], and the arc from the root to j weighs v(j,j), "  \
    "the sum of column j. D sums the arborescences on the first i vertices. "

static const term tridiagonal_terms[] = {
    {WHOLE, JUST(FROM_NEAR) | JUST(FROM_ROOT), 0, WHOLE, false},
    {WHOLE, 0, JUST(FROM_ROOT) | JUST(TO_NEAR), NEAR, false},
    {NEAR, 0, 0, WHOLE, false},
    {NEAR, 0, JUST(TO_NEAR), NEAR, false},
};

const ps_band_recurrence ps_tridiagonal_recurrence = {
    1,
    ARCS_AND_TREES "E sums those rooted at i: its arc in comes from the root and counts as 1.",
    2,
    {"D", "E"},
    tridiagonal_terms,
    sizeof tridiagonal_terms / sizeof(term)};

static const term pentadiagonal_terms[] = {
    {WHOLE, ANY_ARC_IN, 0, WHOLE, false},
    {WHOLE, 0, JUST(FROM_ROOT) | JUST(TO_NEAR), NEAR, false},
    {WHOLE, 0, JUST(FROM_ROOT) | JUST(TO_FAR), FAR, false},
    {WHOLE, 0, JUST(FROM_ROOT) | JUST(TO_NEAR) | JUST(TO_FAR), BOTH, false},
    {WHOLE, 0, JUST(FROM_FAR) | JUST(TO_NEAR), NEAR_APART, false},
    /* The paper prints v(i+1,i) for v(i,i+1) in this term, which leaves i + 1 without an arc in. */
    {WHOLE, 0, JUST(FROM_NEAR) | JUST(TO_FAR), FAR_APART, false},
    {NEAR, 0, 0, WHOLE, false},
    {NEAR, 0, JUST(TO_NEAR), NEAR, false},
    {NEAR, 0, JUST(TO_FAR), FAR, false},
    {NEAR, 0, JUST(TO_NEAR) | JUST(TO_FAR), BOTH, false},
    {FAR, ANY_ARC_IN, 0, NEAR, false},
    {FAR, JUST(FROM_NEAR) | JUST(FROM_ROOT), JUST(TO_FAR), BOTH, false},
    {BOTH, 0, 0, NEAR, false},
    {BOTH, 0, JUST(TO_FAR), BOTH, false},
    {NEAR_APART, 0, 0, WHOLE, false},
    {NEAR_APART, 0, JUST(TO_FAR), FAR_APART, false},
    {FAR_APART, 0, JUST(FROM_ROOT), NEAR, false},
    {FAR_APART, 0, JUST(FROM_FAR), NEAR_APART, false},
    {FAR_APART, 0, JUST(FROM_ROOT) | JUST(TO_FAR), BOTH, false},
};

const ps_band_recurrence ps_pentadiagonal_recurrence = {
    2,
    ARCS_AND_TREES
    "A tree is rooted at a vertex if the arc into that comes from the root and counts as 1. E sums "
    "the trees rooted at i, F those rooted at i-1, and G those rooted at both. P is the part of E "
    "with no path from i to i-1, and Q the part of F with no path from i-1 to i.",
    MOST_SUMS,
    {"D", "E", "F", "G", "P", "Q"},
    pentadiagonal_terms,
    sizeof pentadiagonal_terms / sizeof(term)};

bool ps_find_outside_band(ps_cursor *entry, const ps_band_recurrence *recurrence,
                          const ps_matrix *m) {
    for (*entry = ps_entries(m); ps_next(entry);) {
        if (labs(entry->row - entry->col) > recurrence->reach) {
            return true;
        }
    }
    return false;
}

static void write_weights(ps_text *text, unsigned weights, const char *between) {
    for (int k = 0; k < WEIGHTS; k++) {
        if (weights & JUST(k)) {
            weights -= JUST(k);
            ps_text_format(text, "%s%s", weight_names[k], weights != 0 ? between : "");
        }
    }
}

/* One term to a line, since the sums are long. */
static void show_formulas(ps_doc *trace, const ps_band_recurrence *recurrence) {
    ps_doc *section = ps_doc_section(trace, "The recurrence");
    ps_doc_say(section, "%s A prime marks the value for i+1. At i = 0, %s is 1 and all else is 0.",
               recurrence->meaning, recurrence->names[0]);
    for (size_t k = 0; k < recurrence->term_count; k++) {
        const term *t = &recurrence->terms[k];
        ps_text text = {0};
        if (k == 0 || t[-1].sum != t->sum) {
            ps_text_format(&text, "%s' = ", recurrence->names[t->sum]);
        } else {
            ps_text_add(&text, t->is_subtracted ? "   - " : "   + ");
        }
        ps_text_add(&text, t->added != 0 ? "(" : "");
        write_weights(&text, t->added, " + ");
        ps_text_add(&text, t->added != 0 ? ") " : "");
        write_weights(&text, t->multiplied, " ");
        ps_doc_write(section, PS_DOC_TERM, "%s%s%s", ps_text_string(&text),
                     t->multiplied != 0 ? " " : "", recurrence->names[t->old]);
        ps_text_clear(&text);
    }
}

static void show_step(ps_doc *section, const ps_band_recurrence *recurrence, const ps_matrix *sums,
                      long step) {
    ps_doc *line = ps_doc_write(section, PS_DOC_TERM, "i = %ld", step);
    ps_matrix sum = {0};
    for (int k = 0; k < recurrence->sum_count; k++) {
        ps_doc_text(line, "%s%s = ", k > 0 ? ", " : "", recurrence->names[k]);
        ps_set(ps_matrix_scalar(&sum, sums->ring), ps_matrix_get(sums, k, 0), sums->ring);
        ps_doc_show(line, &sum);
    }
    ps_matrix_clear(&sum);
}

static const void *entry_or_zero(const ps_matrix *m, long row, long col) {
    return row >= 0 && row < m->rows && col >= 0 ? ps_matrix_get(m, row, col) : m->ring->zero;
}

static void read_weights(void *weights, const ps_matrix *m, long index, long reach) {
    const ps_ring *ring = m->ring;
    ps_negate(ps_item(weights, FROM_FAR, ring), entry_or_zero(m, index - 2, index), ring);
    ps_negate(ps_item(weights, FROM_NEAR, ring), entry_or_zero(m, index - 1, index), ring);
    ps_negate(ps_item(weights, TO_NEAR, ring), entry_or_zero(m, index, index - 1), ring);
    ps_negate(ps_item(weights, TO_FAR, ring), entry_or_zero(m, index, index - 2), ring);
    ps_set(ps_item(weights, DIAGONAL, ring), ps_matrix_get(m, index, index), ring);
    void *column_sum = ps_item(weights, FROM_ROOT, ring);
    ps_set(column_sum, ring->zero, ring);
    for (long row = index - reach; row <= index + reach; row++) {
        ps_add(column_sum, column_sum, entry_or_zero(m, row, index), ring);
    }
}

/* The weights meet each other first, since they are small beside the sums. */
static void evaluate(void *value, const term *t, const ps_matrix *weights, const ps_matrix *sums) {
    const ps_ring *ring = sums->ring;
    const void *so_far = NULL;
    for (int pass = 0; pass < 2; pass++) {
        for (int k = 0; k < WEIGHTS; k++) {
            const void *weight = ps_const_item(weights->entries, k, ring);
            if (((pass == 0 ? t->added : t->multiplied) & JUST(k)) == 0) {
                continue;
            }
            if (so_far != NULL) {
                (pass == 0 ? ps_add : ps_multiply)(value, so_far, weight, ring);
            }
            so_far = so_far != NULL ? value : weight;
        }
    }
    const void *old = ps_const_item(sums->entries, t->old, ring);
    if (so_far != NULL) {
        ps_multiply(value, so_far, old, ring);
    } else {
        ps_set(value, old, ring);
    }
}

static void advance(ps_matrix *sums, ps_matrix *spare, const ps_band_recurrence *recurrence,
                    const ps_matrix *weights) {
    const ps_ring *ring = sums->ring;
    ps_element value;
    ps_init(&value, ring);
    for (size_t k = 0; k < recurrence->term_count; k++) {
        const term *t = &recurrence->terms[k];
        void *sum = ps_item(spare->entries, t->sum, ring);
        const void *so_far = k > 0 && t[-1].sum == t->sum ? sum : ring->zero;
        evaluate(&value, t, weights, sums);
        (t->is_subtracted ? ps_subtract : ps_add)(sum, so_far, &value, ring);
    }
    ps_clear(&value, ring);
    const ps_matrix old = *sums;
    *sums = *spare;
    *spare = old;
}

ps_status ps_band_determinant(ps_matrix *result, const ps_band_recurrence *recurrence,
                              const ps_matrix *m, ps_doc *trace) {
    if (m->ring->parts == PS_QUATERNION && m->rows > 1) {
        return PS_NOT_COMMUTATIVE;
    }
    ps_matrix weights = {0};
    ps_matrix sums = {0};
    ps_matrix spare = {0};
    ps_matrix_zero_dense(&weights, m->ring, WEIGHTS, 1);
    ps_matrix_zero_dense(&sums, m->ring, recurrence->sum_count, 1);
    ps_matrix_zero_dense(&spare, m->ring, recurrence->sum_count, 1);
    ps_set_integer(sums.entries, 1, m->ring);
    show_formulas(trace, recurrence);
    ps_doc *section = ps_doc_section(m->rows > 0 ? trace : NULL, "The steps");
    ps_status status = PS_OK;
    for (long step = 1; step <= m->rows && status == PS_OK; step++) {
        read_weights(weights.entries, m, step - 1, recurrence->reach);
        advance(&sums, &spare, recurrence, &weights);
        if (step == m->rows) {
            ps_doc_abridge(section, (double)(step - 1 - STEPS_SHOWN), "steps");
        }
        if (section != NULL && (step <= STEPS_SHOWN || step == m->rows)) {
            show_step(section, recurrence, &sums, step);
        }
        status = ps_bits(sums.entries, m->ring) > PS_MAX_BITS ? PS_TOO_LARGE : ps_poll();
    }
    ps_set(ps_matrix_scalar(result, m->ring), sums.entries, m->ring);
    ps_matrix_clear(&weights);
    ps_matrix_clear(&sums);
    ps_matrix_clear(&spare);
    return status;
}
