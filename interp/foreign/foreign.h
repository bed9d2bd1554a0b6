/* Functions of shared libraries, as values. */
#ifndef PS_FOREIGN_FOREIGN_H
#define PS_FOREIGN_FOREIGN_H

#include <ffi.h>

#include "interp/builtin.h"

enum { PS_MOST_FOREIGN_PARAMETERS = 16, PS_DOUBLE_DIGITS = 15 };

typedef enum { PS_C_DOUBLE, PS_C_INT, PS_C_LONG, PS_C_STRING, PS_C_VOID, PS_C_MPFR } ps_c_type;

/* In the order of the types; ends with NULL. */
extern const char *const ps_c_type_names[];

typedef struct {
    ps_function function;
    ps_builtin builtin; /* through which the interpreter calls it like any other */

    /* Strings: the library, the symbol, the name, the result's type, each parameter's type. */
    ps_value declaration;
    ps_text parameter_names;
    ps_c_type result;
    ps_c_type parameters[PS_MOST_FOREIGN_PARAMETERS];

    void (*address)(void); /* NULL until it is linked */
    ffi_cif interface;
    ffi_type *layout[PS_MOST_FOREIGN_PARAMETERS + 2];
} ps_foreign;

enum { PS_DECLARED_LIBRARY, PS_DECLARED_SYMBOL, PS_DECLARED_NAME, PS_DECLARED_RESULT };

/* The function of a list of strings, not yet linked; nothing if they are no declaration. */
ps_value ps_new_foreign(ps_value declaration);

/* NULL for any other value. */
ps_foreign *ps_foreign_of(ps_value value);

/* Loads the library and finds the symbol, unless --safe forbids it. */
bool ps_foreign_link(ps_interp *interp, ps_foreign *foreign);

/* A value as C takes or gives it. */
typedef union {
    double real;
    int integer;
    long whole;
    const char *string;
    mpfr_ptr number;
    ffi_sarg widened; /* an int that is returned */
} ps_c_value;

/* For an MPFR-style function, `output` receives the result and the ternary value is returned. */
ps_c_value ps_foreign_invoke(ps_foreign *foreign, ps_c_value *arguments, mpfr_ptr output);

/* In foreign_call.c: the body of every foreign function. */
ps_value ps_foreign_body(ps_call *call);

#endif
