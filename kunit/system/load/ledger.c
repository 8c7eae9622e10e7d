// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include <rachphy.h>

#include "ledger.h"

#define ENTRIES		4096
#define HUNG_SECONDS	240

struct entry {
	atomic_bool whole;
	uint64_t time;
	char text[304];
};

static struct {
	atomic_uint_fast64_t time;
	atomic_uint count;
	struct entry entry[ENTRIES];
} *page;
static FILE *file;

int must(int result)
{
	if (result < 0)
		errx(1, "%s", rachphy_last_error());
	return result;
}

void *share(size_t bytes)
{
	void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (memory == MAP_FAILED)
		err(1, "mmap");
	return memory;
}

void ledger_open(const char *path)
{
	page = share(sizeof(*page));
	file = fopen(path, "we");
	if (!file)
		err(1, "%s", path);
	alarm(HUNG_SECONDS);
}

void ledger_set_time(uint64_t time)
{
	page->time = time;
}

void ledger_note(const char *format, ...)
{
	unsigned int place = page->count++;
	struct entry *entry = page->entry + place;
	va_list args;

	if (place >= ENTRIES)
		errx(1, "the ledger is full");
	entry->time = page->time;
	va_start(args, format);
	vsnprintf(entry->text, sizeof(entry->text), format, args);
	va_end(args);
	entry->whole = true;
}

void ledger_note_event(const char *kind, const char *field, uint64_t value,
		       const struct rachphy_event *event)
{
	ledger_note("%s\t%s=%" PRIu64 "\ttype=%s\tstatus=%s\tid=%llu\tcookie=%llu\tsample=%llu\t"
		    "samples=%llu\tmissed=%u\tsfn=%u\tslot=%u\tpower=%d",
		    kind, field, value, rachphy_name(RACHPHY_NAMES_EVENT_TYPE, event->type),
		    rachphy_name(RACHPHY_NAMES_STATUS, event->status) ?: "", event->id,
		    event->cookie, event->sample, event->samples, event->missed, event->sfn,
		    event->slot, event->power_mdbm);
}

void ledger_flush(void)
{
	for (struct entry *entry = page->entry; entry < page->entry + page->count; entry++) {
		if (entry->whole)
			fprintf(file, "%s\tat=%" PRIu64 "\n", entry->text, entry->time);
		entry->whole = false;
	}
	page->count = 0;
	if (fflush(file))
		err(1, "the ledger");
	alarm(HUNG_SECONDS);
}
