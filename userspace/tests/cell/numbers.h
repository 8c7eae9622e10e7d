/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What every test with the simulated cell needs. */
#ifndef TESTS_CELL_NUMBERS_H
#define TESTS_CELL_NUMBERS_H

#include <math.h>

#include "cell/wcdma/cell.h"
#include "maths/power.h"
#include "tests/support/expect.h"
#include "tests/support/soak.h"
#include "tests/support/testdata.h"

double db(double ratio);
struct cell_settings default_settings(void);

#endif
