/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An empty working folder for each test, and the files in it. */
#ifndef TESTS_IQ_SCRATCH_H
#define TESTS_IQ_SCRATCH_H

#include "tests/support/expect.h"
#include "tests/support/testdata.h"

int scratch_enter(void **state);
int scratch_leave(void **state);
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, scratch_enter, scratch_leave)

void scratch_write(const char *name, const void *bytes, size_t count);
void scratch_write_text(const char *name, const char *text);
int scratch_file_count(void);

#endif
