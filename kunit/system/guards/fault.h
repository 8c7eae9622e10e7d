/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Makes a task's nth allocation of slab or pages, or copy of user memory, fail. */
#ifndef GUARDS_FAULT_H
#define GUARDS_FAULT_H

#include <stdbool.h>
#include <sys/types.h>

void faults_enable(void);

/* For the next system call that the main thread makes through faulty(). */
void fault_plan(unsigned int nth);
/* How many allocations that call fell short of its nth: 0 if one failed. */
unsigned int fault_shortfall(void);

void fault_begin(void);
long fault_end(long result);
/* Gives the call's result, or a negative errno. */
#define faulty(call)	(fault_begin(), fault_end(call))

/* For another task. The second gives the shortfall, and ends the plan. */
void fault_plan_for(pid_t task, unsigned int nth);
unsigned int fault_end_for(pid_t task);

#endif
