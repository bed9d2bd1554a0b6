#include "interp/working.h"

#include "interp/closed.h"
#include "interp/format/format.h"

enum { SHOWN_COMPUTATIONS = 6, SHOWN_ENTRIES = 25, SHOWN_ITEMS = 8 };

ps_recording ps_begin_recording(ps_interp *interp) {
    const ps_recording outer = interp->recording;
    interp->recording = (ps_recording){.doc = ps_doc_new()};
    return outer;
}

static void show_closed(ps_interp *interp, ps_doc *parent, const char *name, ps_value value) {
    const ps_style style = ps_style_for(interp);
    const ps_matrix shape = ps_shape_of(value);
    const long entries = shape.rows * shape.cols;
    for (long k = 0; k < FLINT_MIN(entries, SHOWN_ENTRIES); k++) {
        const ps_value entry = ps_closed_entry(interp, value, k / shape.cols, k % shape.cols);
        ps_doc *equation = ps_doc_add(parent, PS_DOC_EQUATION);
        ps_text formula = {0};
        ps_format_inline(&formula, ps_failed(entry) ? PS_NOTHING : entry, &style);
        ps_phrase place;
        snprintf(place.text, sizeof place.text, "[%ld,%ld]", k / shape.cols + 1,
                 k % shape.cols + 1);
        ps_doc_name(equation, name, entries > 1 ? place.text : NULL);
        ps_doc_text(equation, "%s", ps_text_string(&formula));
        ps_text_clear(&formula);
        ps_release(entry);
    }
    ps_doc_abridge(parent, (double)(entries - SHOWN_ENTRIES), "entries");
}

static void show_value(ps_interp *interp, ps_doc *parent, const char *name, ps_value value) {
    ps_view view;
    if (ps_is_numeric(value)) {
        ps_doc_define(parent, name, ps_entries_of(value, &view));
    } else if (ps_has_shape(value)) {
        show_closed(interp, parent, name, value);
    } else {
        ps_doc_say(parent, "It is %s.", ps_describe(value).text);
    }
    for (long k = 0; value.type == PS_TYPE_LIST && k < FLINT_MIN(value.list->count, SHOWN_ITEMS);
         k++) {
        if (ps_has_shape(value.list->items[k])) {
            ps_phrase item;
            snprintf(item.text, sizeof item.text, "item %ld", k + 1);
            show_value(interp, parent, item.text, value.list->items[k]);
        }
    }
}

static bool is_same(ps_value a, ps_value b) {
    return a.type == b.type && (ps_is_object(a) ? a.object == b.object : a.integer == b.integer);
}

ps_value ps_end_recording(ps_interp *interp, ps_recording outer, ps_value value) {
    const ps_recording done = interp->recording;
    interp->recording = outer;
    if (done.computations == 0) {
        ps_doc_say(done.doc, "No method with a working ran: this was evaluated directly.");
    }
    ps_doc_abridge(done.doc, (double)(done.computations - SHOWN_COMPUTATIONS), "computations");
    if (value.type > PS_TYPE_FAILURE && !is_same(value, done.last_result)) {
        show_value(interp, ps_doc_section(done.doc, "The value of the whole expression"), "value",
                   value);
    }
    ps_release(done.last_result);
    if (ps_failed(value)) {
        ps_doc_free(done.doc);
        return value;
    }
    return ps_new_working(done.doc);
}

ps_doc *ps_begin_computation(ps_interp *interp, const char *title, ps_value subject) {
    ps_recording *recording = &interp->recording;
    if (recording->doc != NULL && recording->computations++ < SHOWN_COMPUTATIONS) {
        interp->context.trace =
            ps_doc_section(recording->doc, "%s M, %s", title, ps_describe(subject).text);
        interp->context.trace->commutes =
            subject.type != PS_TYPE_MATRIX || subject.matrix->entries.ring->parts != PS_QUATERNION;
    }
    return interp->context.trace;
}

/* The path-sum knows the sizes of its blocks, but not that their entries are quaternions. */
static void keep_order(ps_doc *doc) {
    doc->commutes = false;
    for (long k = 0; k < doc->count; k++) {
        keep_order(doc->children[k]);
    }
}

ps_value ps_end_computation(ps_interp *interp, const char *name, ps_value result) {
    ps_doc *section = interp->context.trace;
    interp->context.trace = NULL;
    if (section != NULL && !section->commutes) {
        keep_order(section);
    }
    if (section != NULL && ps_failed(result)) {
        ps_doc_say(section, "This failed: %s.", ps_text_string(&interp->error.message));
    } else if (section != NULL) {
        show_value(interp, ps_doc_section(section, "The result"), name, result);
        ps_store(&interp->recording.last_result, ps_retain(result));
    }
    return result;
}
