/* Reading DOT, through Graphviz's own parser. */
#include <graphviz/cgraph.h>
#include <string.h>
#include <strings.h>

#include "runtime/io/reader.h"

/* The parser's callback takes no context. */
static ps_text complaints;

static int collect_complaint(char *message) {
    ps_text_add(&complaints, message);
    return 0;
}

static const char *skip_comments(const char *text) {
    for (;;) {
        text += strspn(text, " \t\n");
        if (*text == '#' || strncmp(text, "//", 2) == 0) {
            text += strcspn(text, "\n");
        } else if (strncmp(text, "/*", 2) == 0 && strstr(text + 2, "*/") != NULL) {
            text = strstr(text + 2, "*/") + 2;
        } else {
            return text;
        }
    }
}

bool ps_is_dot(const char *text) {
    text = skip_comments(text);
    text = strncasecmp(text, "strict ", 7) == 0 ? skip_comments(text + 7) : text;
    text += strncasecmp(text, "di", 2) == 0 ? 2 : 0;
    return strncasecmp(text, "graph", 5) == 0 && strspn(text + 5, " \t\n{") > 0 &&
           *skip_comments(text + strcspn(text, "{\n")) == '{';
}

static const char *attribute(void *object, const char *name) {
    char *key = ps_copy_string(name); /* old versions of agget take no const */
    const char *value = agget(object, key);
    free(key);
    return value != NULL ? value : "";
}

static bool read_edge(ps_reader *reader, Agedge_t *edge, bool is_directed, long *unweighted) {
    const char *wanted = reader->options.weight;
    const char *weight = attribute(edge, wanted != NULL ? wanted : "weight");
    const char *label = attribute(edge, "label");
    if (*weight == '\0' && wanted == NULL && ps_is_numeral(label)) {
        weight = label;
    }
    *unweighted += *weight == '\0' && (*label != '\0' || wanted != NULL);
    /* A name may lie in a buffer that the next call reuses. */
    const long from = ps_names_add(&reader->labels, agnameof(agtail(edge)));
    const long to = ps_names_add(&reader->labels, agnameof(aghead(edge)));
    fmpq *value = ps_add_entry(reader, from, to, 0)->value;
    if (!ps_read_number(reader, value, *weight != '\0' ? weight : "1", 0, 0)) {
        return ps_file_fail(reader->report, 0, NULL,
                            "the weight \"%.40s\" of the edge from %.40s to %.40s cannot be read",
                            weight, reader->labels.items[from], reader->labels.items[to]);
    }
    ps_mirror_entry(reader, is_directed ? PS_GENERAL : PS_SYMMETRIC);
    return true;
}

static bool read_graph(ps_reader *reader, Agraph_t *graph) {
    const bool is_directed = agisdirected(graph) && reader->options.undirected != PS_YES;
    long unweighted = 0;
    if (reader->options.decimal_mark == '\0') {
        reader->options.decimal_mark = '.';
    }
    for (Agnode_t *node = agfstnode(graph); node != NULL; node = agnxtnode(graph, node)) {
        ps_names_add(&reader->labels, agnameof(node));
    }
    for (Agnode_t *node = agfstnode(graph); node != NULL; node = agnxtnode(graph, node)) {
        for (Agedge_t *edge = agfstout(graph, node); edge != NULL; edge = agnxtout(graph, edge)) {
            if (!read_edge(reader, edge, is_directed, &unweighted)) {
                return false;
            }
        }
    }
    if (unweighted > 0) {
        ps_file_warn(reader->report, 0, NULL,
                     "the weight is 1 for %ld edge%s whose %.40s is no number", unweighted,
                     ps_plural(unweighted),
                     reader->options.weight != NULL ? reader->options.weight : "label");
    }
    ps_settle_vertices(reader, *attribute(graph, PS_ORDER_ATTRIBUTE) != '\0');
    return true;
}

/* Even a warning is an error here: it means that 1e3 was split in two, or the like. */
static bool fail_parsing(ps_reader *reader) {
    const char *message = ps_text_string(&complaints);
    const char *place = strstr(message, "line ");
    const char *colon = strstr(message, ": ");
    message = colon != NULL ? colon + 2 : message;
    return ps_file_fail(reader->report, place != NULL ? strtol(place + 5, NULL, 10) : 0,
                        "in DOT, quote any value but a name or a plain decimal", "%.*s",
                        (int)strcspn(message, "\n"), message);
}

/* Reads on to the end, so that the parser keeps nothing of this text for the next. */
static long count_further_graphs(FILE *stream) {
    long count = 0;
    for (Agraph_t *graph; (graph = agread(stream, NULL)) != NULL; count++) {
        agclose(graph);
    }
    return count;
}

/* Old versions stay inside a string or comment that a text leaves open, so it is closed here. */
static void reset_parser(void) {
    static const char *const closers[] = {"", "*/", "\"", ">"};
    enum { CLOSERS = sizeof closers / sizeof closers[0], MOST_TRIES = 1024 };
    for (long k = 0; k < MOST_TRIES; k++) {
        Agraph_t *probe = agmemread(closers[k % CLOSERS]);
        probe = probe != NULL ? probe : agmemread("graph{}");
        if (probe != NULL) {
            agclose(probe);
            return;
        }
    }
}

bool ps_read_dot(ps_reader *reader, char *text) {
    FILE *stream = *text != '\0' ? fmemopen(text, strlen(text), "r") : NULL;
    if (stream == NULL) {
        return ps_file_fail(reader->report, 0, NULL, "the file holds no graph");
    }
    const agusererrf previous = agseterrf(collect_complaint);
    agreadline(1);
    Agraph_t *graph = agread(stream, NULL);
    const long count = graph != NULL ? 1 + count_further_graphs(stream) : 0;
    bool succeeded = false;
    if (complaints.length > 0) {
        fail_parsing(reader);
    } else if (count != 1) {
        ps_file_fail(reader->report, 0, NULL, "the file holds %ld graphs, not one", count);
    } else {
        succeeded = read_graph(reader, graph);
    }
    if (graph != NULL) {
        agclose(graph);
    }
    reset_parser();
    agreseterrors();
    agseterrf(previous);
    ps_text_clear(&complaints);
    fclose(stream);
    return succeeded;
}
