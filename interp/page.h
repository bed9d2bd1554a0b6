/* A page that is being composed from a script, which pictures go to instead of the terminal. */
#ifndef PS_INTERP_PAGE_H
#define PS_INTERP_PAGE_H

typedef struct ps_page {
    /* `svg` is one self-contained element, and is only borrowed. */
    void (*add_picture)(struct ps_page *page, const char *svg);
} ps_page;

#endif
