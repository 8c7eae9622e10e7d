/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Loads and unloads $RACHPHY_MODULES/rachphy.ko. */
#ifndef LOAD_MODULE_H
#define LOAD_MODULE_H

#include <stdbool.h>

/* With the default vector code, if @simd is NULL. */
void module_load(const char *simd);
/* False if it is in use. */
bool module_try_unload(void);

#endif
