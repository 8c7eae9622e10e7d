// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/memory.h"
#include "util/staged_file.h"
#include "util/unfinished.h"

#define OPEN_FILES "/proc/self/fd"

static int refuse(const struct staged_file *file, const char *cause, struct error *err)
{
	return error_set(err, "cannot write %s: %s%s", file->name, cause,
			 file->replaces ? "; the older file is left as it was" : "");
}

static int failed(const struct staged_file *file, struct error *err)
{
	return refuse(file, strerror(errno), err);
}

/* A file with no name leaves nothing behind when the program is killed. */
static int open_temporary(const struct staged_file *file)
{
	char *folder = xasprintf("%.*s.", (int)(basename(file->target) - file->target),
				 file->target);
	int fd = -1;

	if (!access(OPEN_FILES, X_OK))
		fd = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
	free(folder);
	unlink(file->temporary);
	if (fd < 0)
		fd = open(file->temporary, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
	return fd;
}

int staged_file_open(struct staged_file *file, const char *name, struct error *err)
{
	struct error last_words;
	struct stat old;
	bool exists;
	int fd;

	*file = (struct staged_file){ .name = xasprintf("%s", name) };
	exists = !stat(name, &old);
	if (exists ? access(name, W_OK) : errno != ENOENT)
		return failed(file, err);
	if (exists && !S_ISREG(old.st_mode)) {
		file->stream = fopen(name, "wbe");
		return file->stream ? 0 : failed(file, err);
	}

	file->target = realpath(name, NULL) ?: xasprintf("%s", name);
	file->temporary = xasprintf("%s.%d.part", file->target, getpid());
	file->replaces = exists;
	refuse(file, "interrupted", &last_words);
	file->unfinished = unfinished_add(file->temporary, last_words.text);
	fd = open_temporary(file);
	if (fd < 0)
		return failed(file, err);
	if (exists)
		fchmod(fd, old.st_mode & ACCESSPERMS);
	file->stream = fdopen(fd, "wb");
	if (!file->stream) {
		close(fd);
		return failed(file, err);
	}
	return 0;
}

int staged_file_write(struct staged_file *file, const void *bytes, size_t count,
		      struct error *err)
{
	return fwrite(bytes, 1, count, file->stream) == count ? 0 : failed(file, err);
}

/* Gets the content onto the disk, under the temporary name. */
static int finish(struct staged_file *file, struct error *err)
{
	int fd = fileno(file->stream);
	char self[64];

	if (fflush(file->stream))
		return failed(file, err);
	if (ferror(file->stream))
		return refuse(file, "an earlier write failed", err);
	if (!file->temporary)
		return 0;
	snprintf(self, sizeof(self), OPEN_FILES "/%d", fd);
	if (fsync(fd) || (access(file->temporary, F_OK) &&
			  linkat(AT_FDCWD, self, AT_FDCWD, file->temporary, AT_SYMLINK_FOLLOW)))
		return failed(file, err);
	return 0;
}

static int take_name(const struct staged_file *file, struct error *err)
{
	return file->temporary && rename(file->temporary, file->target) ? failed(file, err) : 0;
}

static void forget(struct staged_file *file)
{
	unfinished_remove(file->unfinished);
	file->unfinished = NULL;
}

int staged_file_commit(struct staged_file *file, struct error *err)
{
	sigset_t held;
	int status;

	if (finish(file, err))
		return -1;
	held = unfinished_hold_signals();
	status = take_name(file, err);
	if (!status)
		forget(file);
	unfinished_release_signals(&held);
	return status;
}

static int take_both_names(const struct staged_file *first, const struct staged_file *second,
			   struct error *err)
{
	char *older;
	bool kept;
	int status;

	if (!first->temporary)
		return take_name(second, err);

	older = xasprintf("%s.%d.old", first->target, getpid());
	kept = !rename(first->target, older);
	status = take_name(first, err);
	if (!status && take_name(second, err)) {
		unlink(first->target);
		status = -1;
	}
	if (kept && status)
		rename(older, first->target);
	else if (kept)
		unlink(older);
	free(older);
	return status;
}

int staged_file_commit_pair(struct staged_file *first, struct staged_file *second,
			    struct error *err)
{
	sigset_t held;
	int status;

	if (finish(first, err) || finish(second, err))
		return -1;
	held = unfinished_hold_signals();
	status = take_both_names(first, second, err);
	if (!status) {
		forget(first);
		forget(second);
	}
	unfinished_release_signals(&held);
	return status;
}

void staged_file_release(struct staged_file *file)
{
	if (file->stream)
		fclose(file->stream);
	if (file->temporary)
		unlink(file->temporary);
	forget(file);
	free(file->temporary);
	free(file->target);
	free(file->name);
}
