#include "interp/files.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

FILE *ps_open_input(ps_interp *interp, const char *path) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        ps_fail(interp, "cannot read %s: %s", path, strerror(errno));
    }
    return file;
}

static bool write_all(int descriptor, const char *bytes, long length) {
    while (length > 0) {
        const ssize_t written = write(descriptor, bytes, (size_t)length);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        bytes += FLINT_MAX(written, 0);
        length -= FLINT_MAX(written, 0);
    }
    return true;
}

bool ps_write_file(ps_interp *interp, const char *path, const char *bytes, long length) {
    ps_text draft = {0};
    ps_text_format(&draft, "%s.XXXXXX", path);
    const mode_t mask = umask(0);
    umask(mask);
    const int descriptor = mkstemp(draft.bytes);
    const bool succeeded = descriptor >= 0 && write_all(descriptor, bytes, length) &&
                           fchmod(descriptor, 0666U & ~mask) == 0 && fsync(descriptor) == 0 &&
                           rename(draft.bytes, path) == 0;
    if (!succeeded) {
        ps_fail(interp, "cannot write %s: %s", path, strerror(errno));
    }
    if (descriptor >= 0) {
        close(descriptor);
    }
    if (descriptor >= 0 && !succeeded) {
        unlink(draft.bytes);
    }
    ps_text_clear(&draft);
    return succeeded;
}
