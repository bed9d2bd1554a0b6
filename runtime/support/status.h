/* How a computation ended. The runtime words no messages; its caller does. */
#ifndef PS_SUPPORT_STATUS_H
#define PS_SUPPORT_STATUS_H

typedef enum {
    PS_OK,

    /* No answer exists. */
    PS_DIVISION_BY_ZERO,
    PS_NOT_A_UNIT,
    PS_SINGULAR,
    PS_SINGULAR_TRUNCATION,
    PS_UNDEFINED,
    PS_MIXED_MODULI,
    PS_MIXED_KINDS,
    PS_NOT_COMMUTATIVE,
    PS_NOT_A_FIELD,
    PS_UNDEFINED_ON_SPECTRUM, /* these four fill in the context's fault */
    PS_AMBIGUOUS_BRANCH,
    PS_NOT_TRIANGULAR,
    PS_NO_LIMIT,
    PS_NOT_AN_ANNIHILATOR,

    /* An answer may exist, but was not found. */
    PS_IRRATIONAL, /* it does not lie in the exact ring */
    PS_UNDECIDED,  /* balls too wide at this precision */
    PS_NO_CLOSED_FORM,
    PS_IRRATIONAL_EIGENVALUES, /* of a symbolic matrix */
    PS_TWO_ROOT_SUMS,
    PS_NEEDS_EIGENVALUES,
    PS_NEEDS_INTEGER,
    PS_TOO_LARGE,
    PS_TOO_MANY,
    PS_OUT_OF_RANGE, /* beyond the exponents of MPFR */
    PS_INTERRUPTED,
} ps_status;

#endif
