// SPDX-License-Identifier: GPL-2.0-or-later
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/iq/scratch.h"
#include "util/memory.h"

static char *folder;
static int home;

int scratch_enter(void **state)
{
	folder = xasprintf("%s/rachphy-XXXXXX", getenv("TMPDIR") ?: "/tmp");
	home = open(".", O_RDONLY | O_CLOEXEC);
	return mkdtemp(folder) ? chdir(folder) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
	return remove(path);
}

int scratch_leave(void **state)
{
	int failed = fchdir(home) || nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);

	close(home);
	free(folder);
	return failed;
}

void scratch_write(const char *name, const void *bytes, size_t count)
{
	FILE *file = fopen(name, "wb");

	assert_non_null(file);
	assert_int_equal(fwrite(bytes, 1, count, file), count);
	assert_int_equal(fclose(file), 0);
}

void scratch_write_text(const char *name, const char *text)
{
	scratch_write(name, text, strlen(text));
}

int scratch_file_count(void)
{
	glob_t names = { 0 };
	int count = glob("*", 0, NULL, &names) ? 0 : names.gl_pathc;

	globfree(&names);
	return count;
}
