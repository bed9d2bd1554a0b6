/* Weights and blocks, written briefly enough for a picture. The caller frees each string. */
#ifndef PS_PICTURE_WORDS_H
#define PS_PICTURE_WORDS_H

#include "interp/format/format.h"

/* In a weight that is a block, these part the entries and the rows. */
#define PS_NEXT_CELL '\t'
#define PS_NEXT_ROW '\n'

/* Stands for a formula that there is no room for. */
#define PS_TOO_LONG "(too long)"

/* A long exact number is rounded, and marked with ~. A large block is given by its size. */
char *ps_weight_words(const ps_matrix *m, const ps_style *style);

/* "{1, 3, 4}", by labels unless they are NULL. */
char *ps_member_words(const ps_list *labels, ps_selection block);

#endif
