/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A file that takes its name only once it is complete. */
#ifndef UTIL_STAGED_FILE_H
#define UTIL_STAGED_FILE_H

#include <stdbool.h>
#include <stdio.h>

#include "util/error.h"

struct staged_file {
	FILE *stream;
	char *name;		/* as given, for messages */
	char *target;		/* the name with links followed */
	char *temporary;	/* NULL for a pipe or device, which is written directly */
	bool replaces;		/* an older file has the name */
	struct unfinished *unfinished;
};

/* Each returns 0 or -1. Whatever happens, release the file in the end. */
int staged_file_open(struct staged_file *file, const char *name, struct error *err);
int staged_file_write(struct staged_file *file, const void *bytes, size_t count,
		      struct error *err);
int staged_file_commit(struct staged_file *file, struct error *err);
/* Gives both files their names, or neither. */
int staged_file_commit_pair(struct staged_file *first, struct staged_file *second,
			    struct error *err);
void staged_file_release(struct staged_file *file);

#endif
