/* Declaring, linking and entering a foreign function. */
#include "interp/foreign/foreign.h"

#include <dlfcn.h>
#include <string.h>

#include "interp/files.h"
#include "interp/prompt/snapshot.h"

const char *const ps_c_type_names[] = {"double", "int", "long", "string", "void", "mpfr", NULL};

static void clear_foreign(ps_object *object) {
    ps_foreign *foreign = (ps_foreign *)object;
    ps_release(foreign->declaration);
    ps_text_clear(&foreign->parameter_names);
}

static const char *declared(const ps_foreign *foreign, long position) {
    return foreign->declaration.list->items[position].string->text;
}

static bool find_type(ps_c_type *type, const char *name) {
    for (int k = 0; ps_c_type_names[k] != NULL; k++) {
        if (strcmp(ps_c_type_names[k], name) == 0) {
            *type = (ps_c_type)k;
            return true;
        }
    }
    return false;
}

ps_value ps_new_foreign(ps_value declaration) {
    const long count = declaration.list->count - PS_DECLARED_RESULT - 1;
    if (count < 0 || count > PS_MOST_FOREIGN_PARAMETERS) {
        return PS_NOTHING;
    }
    ps_value value = ps_new_object(PS_TYPE_FUNCTION, sizeof(ps_foreign), clear_foreign);
    ps_foreign *foreign = (ps_foreign *)value.function;
    foreign->declaration = ps_retain(declaration);
    bool is_valid = find_type(&foreign->result, declared(foreign, PS_DECLARED_RESULT));
    for (long k = 0; k < count && is_valid; k++) {
        ps_c_type *type = &foreign->parameters[k];
        is_valid =
            find_type(type, declared(foreign, PS_DECLARED_RESULT + 1 + k)) && *type != PS_C_VOID;
        ps_text_format(&foreign->parameter_names, "%sx%ld", k > 0 ? ", " : "", k + 1);
    }
    foreign->builtin = (ps_builtin){.name = declared(foreign, PS_DECLARED_NAME),
                                    .body = ps_foreign_body,
                                    .parameters = ps_text_string(&foreign->parameter_names)};
    foreign->function.builtin = &foreign->builtin;
    foreign->function.least = foreign->function.most = count;
    if (!is_valid) {
        ps_store(&value, PS_NOTHING);
    }
    return value;
}

ps_foreign *ps_foreign_of(ps_value value) {
    return value.type == PS_TYPE_FUNCTION && value.object->clear == clear_foreign
               ? (ps_foreign *)value.function
               : NULL;
}

static bool describe_interface(ps_foreign *foreign) {
    ffi_type *const types[] = {[PS_C_DOUBLE] = &ffi_type_double, [PS_C_INT] = &ffi_type_sint,
                               [PS_C_LONG] = &ffi_type_slong,    [PS_C_STRING] = &ffi_type_pointer,
                               [PS_C_VOID] = &ffi_type_void,     [PS_C_MPFR] = &ffi_type_pointer};
    const bool is_mpfr = foreign->result == PS_C_MPFR;
    unsigned count = 0;
    if (is_mpfr) {
        foreign->layout[count++] = &ffi_type_pointer;
    }
    for (long k = 0; k < foreign->function.most; k++) {
        foreign->layout[count++] = types[foreign->parameters[k]];
    }
    if (is_mpfr) {
        foreign->layout[count++] = &ffi_type_sint;
    }
    return ffi_prep_cif(&foreign->interface, FFI_DEFAULT_ABI, count,
                        types[is_mpfr ? PS_C_INT : foreign->result], foreign->layout) == FFI_OK;
}

bool ps_foreign_link(ps_interp *interp, ps_foreign *foreign) {
    const char *library = declared(foreign, PS_DECLARED_LIBRARY);
    const char *symbol = declared(foreign, PS_DECLARED_SYMBOL);
    if (ps_is_confined()) {
        ps_fail(interp, "cannot load %s: --safe forbids extern", library);
        return false;
    }
    if (foreign->address != NULL) {
        return true;
    }
    /* Loading runs the library's own code. It is never unloaded, as it may have left handlers. */
    ps_snapshot_enter_foreign();
    void *handle = dlopen(library, RTLD_NOW | RTLD_LOCAL);
    ps_snapshot_leave_foreign();
    if (handle == NULL) {
        ps_fail(interp, "cannot load the library %s", dlerror());
        if (strchr(library, '/') == NULL) {
            ps_hint(interp, "for a library in the working directory, write \"./%s\"", library);
        }
        return false;
    }
    void *address = dlsym(handle, symbol);
    if (address == NULL) {
        ps_fail(interp, "the library %s has no function %s", library, symbol);
        ps_hint(interp, "a macro or a static function cannot be called");
        return false;
    }
    if (!describe_interface(foreign)) {
        ps_fail(interp, "libffi cannot call %s on this platform", symbol);
        return false;
    }
    /* ISO C has no cast from data to code. */
    memcpy((void *)&foreign->address, (const void *)&address, sizeof address);
    return true;
}

ps_c_value ps_foreign_invoke(ps_foreign *foreign, ps_c_value *arguments, mpfr_ptr output) {
    int rounding = MPFR_RNDN;
    void *places[PS_MOST_FOREIGN_PARAMETERS + 2] = {(void *)&output};
    const long count = foreign->function.most;
    for (long k = 0; k < count; k++) {
        places[k + 1] = &arguments[k];
    }
    places[count + 1] = &rounding;
    ps_c_value result = {0};
    ps_snapshot_enter_foreign();
    ffi_call(&foreign->interface, foreign->address, &result,
             places + (foreign->result != PS_C_MPFR));
    ps_snapshot_leave_foreign();
    return result;
}
