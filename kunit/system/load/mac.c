// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <inttypes.h>
#include <unistd.h>

#include "ledger.h"
#include "mac.h"
#include "proc/random.h"
#include "util/memory.h"

#define DATA_BYTES	21
/* So the statuses of all seats together fit in the event group's queue. */
#define USUAL_REQUESTS	3
/* The cell acknowledges the first, ignores the second and refuses the third. */
#define ASCS		3

struct mac {
	unsigned int seat;
	const struct way *way;
	atomic_uchar *owners;
	struct cue cue;
	struct rach_random random;
	void *handle;
	uint32_t loads;			/* when that was opened */
	bool dozes;
	unsigned int outstanding;
	/* Oldest first. A status that has reached a socket makes room before it is read. */
	uint64_t ids[3 * RACHPHY_MAX_OUTSTANDING];
};

static bool one_in(struct mac *mac, uint32_t count)
{
	return !rach_draw(&mac->random, count);
}

void mac_note_departure(unsigned int seat)
{
	if (!way_of(seat)->confirm_close || way_of(seat)->confirm_close())
		ledger_note("left\tseat=%u", seat);
}

static void leave(struct mac *mac, const char *why)
{
	ledger_note("leaving\tseat=%u\twhy=%s", mac->seat, why);
	mac->way->close(mac->handle);
	mac->handle = NULL;
	mac->outstanding = 0;
	mac_note_departure(mac->seat);
}

static struct rachphy_request plain_request(struct mac *mac)
{
	static const uint8_t data[DATA_BYTES] = "under load and faults";

	return (struct rachphy_request){
		.size = sizeof(struct rachphy_request),
		.flags = RACHPHY_REQUEST_SEED,
		.data = (uintptr_t)data,
		.data_bytes = mac->cue.mode == RACHPHY_MODE_EUTRA ? 0 : sizeof(data),
		.seed = rach_random_word(&mac->random),
	};
}

static struct rachphy_request any_request(struct mac *mac)
{
	struct rachphy_request request = plain_request(mac);

	request.asc = rach_draw(&mac->random, ASCS);
	if (one_in(mac, 3)) {
		request.flags |= RACHPHY_REQUEST_POWER;
		request.power_mdbm = 10000 - (s32)rach_draw(&mac->random, 30000);
	}
	if (mac->cue.mode == RACHPHY_MODE_CPCH && one_in(mac, 4)) {
		request.kind = RACHPHY_KIND_QUERY;
		request.data_bytes = 0;
	} else if (mac->cue.mode == RACHPHY_MODE_CPCH && one_in(mac, 2)) {
		request.flags |= RACHPHY_REQUEST_MORE;
	}
	return request;
}

static void take_event(struct mac *mac, const struct rachphy_event *event)
{
	unsigned int kept = 0;

	ledger_note_event("got", "seat", mac->seat, event);
	for (unsigned int n = 0; n < mac->outstanding; n++)
		if (event->type != RACHPHY_EVENT_TYPE_STATUS || mac->ids[n] != event->id)
			mac->ids[kept++] = mac->ids[n];
	mac->outstanding = kept;

	if (event->type == RACHPHY_EVENT_TYPE_READY && !one_in(mac, 4)) {
		struct rachphy_request more = plain_request(mac);

		more.kind = RACHPHY_KIND_MORE_DATA;
		more.id = event->id;
		mac->way->request(mac->handle, &more);
	}
}

static void read_events(struct mac *mac, bool until_settled)
{
	while (mac->handle) {
		struct rachphy_event event;
		int got = mac->way->read(mac->handle, &event, until_settled && mac->outstanding);

		if (!got)
			return;
		if (got == -ENOBUFS)
			ledger_note("overflow\tseat=%u", mac->seat);
		else if (got == -ENODEV)
			leave(mac, "orphaned");
		else if (must(got))
			take_event(mac, &event);
	}
}

static bool ask(struct mac *mac, struct rachphy_request request)
{
	int error;

	request.cookie = mac->cue.cookie++;
	ledger_note("asking\tseat=%u\tcookie=%llu", mac->seat, request.cookie);
	error = mac->way->request(mac->handle, &request);
	if (error) {
		ledger_note("refused\tseat=%u\tcookie=%llu\terror=%s\treason=%s", mac->seat,
			    request.cookie, strerrorname_np(-error), request.reason);
		return false;
	}
	ledger_note("accepted\tseat=%u\tcookie=%llu\tid=%llu", mac->seat, request.cookie,
		    request.id);
	if (request.id <= UINT32_MAX)
		mac->owners[request.id % RECENT_IDS] = mac->seat;
	if (mac->outstanding == ARRAY_SIZE(mac->ids))
		errx(1, "seat %u has too many requests", mac->seat);
	mac->ids[mac->outstanding++] = request.id;
	return true;
}

static void cancel(struct mac *mac, uint64_t id)
{
	if (!mac->way->cancel(mac->handle, id))
		ledger_note("cancelled\tseat=%u\tid=%" PRIu64, mac->seat, id);
}

static void set_dozing(struct mac *mac, bool dozes)
{
	if (mac->handle && mac->way->cramp && dozes != mac->dozes)
		mac->way->cramp(mac->handle, dozes);
	mac->dozes = dozes;
}

/* A netlink socket outlasts a device, but not the module. */
static void catch_up(struct mac *mac)
{
	set_dozing(mac, false);
	read_events(mac, false);
	if (mac->handle && mac->way == &ways[WAY_NETLINK] && mac->loads != mac->cue.loads)
		leave(mac, "orphaned");
}

static void join(struct mac *mac)
{
	mac->handle = mac->way->open();
	mac->loads = mac->cue.loads;
	if (mac->handle)
		ledger_note("joined\tseat=%u\tway=%s", mac->seat, mac->way->name);
}

static void make_move(struct mac *mac)
{
	switch (mac->cue.move) {
	case MOVE_READ:
		break;
	case MOVE_ASK:
		if (mac->outstanding < USUAL_REQUESTS)
			ask(mac, any_request(mac));
		break;
	case MOVE_ASK_PLAINLY:
		if (mac->outstanding < USUAL_REQUESTS)
			ask(mac, plain_request(mac));
		break;
	case MOVE_FLOOD:
		for (int n = 0; n <= RACHPHY_MAX_OUTSTANDING && ask(mac, any_request(mac)); n++)
			;
		break;
	case MOVE_CANCEL:
		cancel(mac, mac->outstanding && !one_in(mac, 3) ? mac->ids[0] : 0);
		break;
	case MOVE_CLOSE:
		leave(mac, "close");
		break;
	case MOVE_SETTLE:
		cancel(mac, 0);
		read_events(mac, true);
		if (mac->handle)
			leave(mac, "settled");
		break;
	case MOVE_DOZE:
		set_dozing(mac, true);
		break;
	}
}

_Noreturn void mac_run(unsigned int seat, int fd, atomic_uchar owners[RECENT_IDS])
{
	struct mac mac = { .seat = seat, .way = way_of(seat), .owners = owners };

	while (write(fd, "", 1) == 1 && read(fd, &mac.cue, sizeof(mac.cue)) == sizeof(mac.cue)) {
		mac.random.state = mac.cue.seed;
		catch_up(&mac);
		if (!mac.handle && mac.cue.move >= MOVE_ASK && mac.cue.move <= MOVE_FLOOD)
			join(&mac);
		if (mac.handle)
			make_move(&mac);
	}
	_exit(0);
}
