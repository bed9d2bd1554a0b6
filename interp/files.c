#include "interp/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "interp/progress.h"

enum { MOST_LINKS = 40 };

/* Without links or dots; empty unless --safe is on. */
static char safe_folder[PATH_MAX];

/* Up to and including the last slash. */
static long folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 - path : 0;
}

static bool resolve_folder_of(char *resolved, const char *path) {
    ps_text folder = {0};
    ps_text_add_bytes(&folder, path, folder_length(path));
    ps_text_add(&folder, ".");
    const bool is_found = realpath(folder.bytes, resolved) != NULL;
    ps_text_clear(&folder);
    return is_found;
}

bool ps_confine(const char *script) {
    return resolve_folder_of(safe_folder, script != NULL ? script : "");
}

bool ps_is_confined(void) {
    return safe_folder[0] != '\0';
}

static bool is_inside(const char *resolved) {
    const size_t length = strlen(safe_folder);
    return strncmp(resolved, safe_folder, length) == 0 &&
           (length == 1 || resolved[length] == '/' || resolved[length] == '\0');
}

/* A file outside gets the same answer whether or not it exists. */
static bool may_read(ps_interp *interp, char *resolved, const char *path) {
    struct stat entry;
    const bool exists = realpath(path, resolved) != NULL;
    const bool is_missing_inside =
        !exists && lstat(path, &entry) != 0 && resolve_folder_of(resolved, path);
    if (!(exists || is_missing_inside) || !is_inside(resolved)) {
        ps_fail(interp, "cannot read %s: --safe allows only the files in the script's folder",
                path);
        ps_hint(interp, "that folder is %s", safe_folder);
        return false;
    }
    if (exists && stat(resolved, &entry) == 0 && !S_ISREG(entry.st_mode)) {
        ps_fail(interp, "cannot read %s: --safe allows only regular files", path);
        return false;
    }
    return true;
}

FILE *ps_open_input(ps_interp *interp, const char *path) {
    char resolved[PATH_MAX];
    if (ps_is_confined() && !may_read(interp, resolved, path)) {
        return NULL;
    }
    struct stat entry;
    FILE *file = fopen(path, "rb");
    if (file != NULL && fstat(fileno(file), &entry) == 0 && S_ISDIR(entry.st_mode)) {
        fclose(file);
        file = NULL;
        errno = EISDIR;
    }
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

/* Some file systems tell of a full disk only on closing. The first failure keeps its errno. */
static bool close_after(int descriptor, bool succeeded) {
    const int error = errno;
    const bool is_closed = close(descriptor) == 0;
    errno = succeeded ? errno : error;
    return succeeded && is_closed;
}

/* Unlike realpath, this also follows a link to a file that is yet to be made. */
static bool follow_links(ps_text *path) {
    char target[PATH_MAX];
    for (int links = 0; links < MOST_LINKS; links++) {
        const ssize_t length = readlink(ps_text_string(path), target, sizeof target);
        if (length <= 0) {
            return true;
        }
        path->length = target[0] == '/' ? 0 : folder_length(path->bytes);
        ps_text_add_bytes(path, target, length);
    }
    errno = ELOOP;
    return false;
}

static bool set_permissions(int descriptor, const struct stat *old) {
    const mode_t mask = umask(0);
    umask(mask);
    /* Only root can give a file away, but others may still keep its group. */
    if (old != NULL && fchown(descriptor, old->st_uid, old->st_gid) != 0) {
        (void)!fchown(descriptor, (uid_t)-1, old->st_gid);
    }
    /* A memory stick may have no modes to set. */
    return fchmod(descriptor, old != NULL ? old->st_mode & 0777U : 0666U & ~mask) == 0 ||
           errno == EPERM || errno == ENOTSUP;
}

static bool swap_in(const char *path, const struct stat *old, const char *bytes, long length) {
    ps_text draft = {0};
    ps_text_add_bytes(&draft, path, folder_length(path));
    ps_text_add(&draft, ".pathsum-XXXXXX");
    const int descriptor = mkstemp(draft.bytes);
    const bool succeeded =
        descriptor >= 0 &&
        close_after(descriptor, write_all(descriptor, bytes, length) &&
                                    set_permissions(descriptor, old) && fsync(descriptor) == 0) &&
        rename(draft.bytes, path) == 0;
    const int error = errno;
    if (descriptor >= 0 && !succeeded) {
        unlink(draft.bytes);
    }
    ps_text_clear(&draft);
    errno = error;
    return succeeded;
}

/* The standard output or error, if it leads to this file; else -1. */
static int stream_into(const struct stat *file) {
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        struct stat stream;
        if (fstat(descriptor, &stream) == 0 && stream.st_dev == file->st_dev &&
            stream.st_ino == file->st_ino) {
            return descriptor;
        }
    }
    return -1;
}

static bool deliver(const char *path, const char *bytes, long length) {
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && stream_into(&old) >= 0) {
        ps_progress_hide();
        fflush(stdout);
        return write_all(stream_into(&old), bytes, length);
    }
    if (exists && !S_ISREG(old.st_mode)) {
        const int descriptor = open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
        return descriptor >= 0 && close_after(descriptor, write_all(descriptor, bytes, length));
    }
    ps_text target = {0};
    ps_text_add(&target, path);
    const bool succeeded = (!exists || access(path, W_OK) == 0) && follow_links(&target) &&
                           swap_in(ps_text_string(&target), exists ? &old : NULL, bytes, length);
    const int error = errno;
    ps_text_clear(&target);
    errno = error;
    return succeeded;
}

bool ps_replace_file(const char *path, const char *bytes, long length) {
    /* A limit on file size or a closed pipe should be an error, and not the end of the program. */
    void (*const on_limit)(int) = signal(SIGXFSZ, SIG_IGN);
    void (*const on_closed_pipe)(int) = signal(SIGPIPE, SIG_IGN);
    const bool succeeded = deliver(path, bytes, length);
    const int error = errno;
    signal(SIGXFSZ, on_limit);
    signal(SIGPIPE, on_closed_pipe);
    errno = error;
    return succeeded;
}

bool ps_write_file(ps_interp *interp, const char *path, const char *bytes, long length) {
    if (ps_is_confined()) {
        ps_fail(interp, "cannot write %s: --safe forbids all writing", path);
        return false;
    }
    if (ps_replace_file(path, bytes, length)) {
        return true;
    }
    ps_fail(interp, "cannot write %s: %s", path,
            errno == ENOSPC ? "the disk is full" : strerror(errno));
    return false;
}
