// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Rounds of random calls, each round on a new device amid an access, and seeded with its number.
 * Besides leaving the kernel sound, a call must give an errno that is documented, and write
 * nothing past its argument. Each accepted request must get its one status.
 */
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "calls.h"
#include "fault.h"
#include "mutate.h"

#define ROUNDS		trials(MODES, 4 * MODES)
#define STEPS		trials(300, 600)
#define PAGE_BYTES	4096
#define ROOM_BYTES	(64 * PAGE_BYTES)
#define UNTOUCHED	0xa5

static struct rig rig;
static struct mac other_file, other_socket, monitor;
/* Nothing is mapped after it. */
static uint8_t *room_end;
static struct tally {
	unsigned int made, succeeded;
} ioctls[IOCTLS], commands[RACHPHY_CMD_MAX + 1], others;
static unsigned int statuses;

static void judge(struct tally *tally, long result)
{
	static const int known[] = {
		E2BIG, EAGAIN, EBADF, EBADMSG, EBUSY, EEXIST, EFAULT, EINTR, EINVAL, EIO, EMSGSIZE,
		ENODATA, ENODEV, ENOENT, ENOLINK, ENOTTY, EOPNOTSUPP, EPERM, ERANGE, ESTALE, ETIME,
	};

	tally->made++;
	tally->succeeded += result >= 0;
	for (size_t n = 0; n < ARRAY_SIZE(known); n++)
		if (result == -known[n])
			return;
	expect(result < 0 ? result : 0, 0);
}

/* Never one at which the kernel could write over this program. */
static uint64_t draw_address(void)
{
	const uint64_t addresses[] = {
		0, UINT64_MAX, 0xffffffff81000000, 1ULL << 63, (uintptr_t)room_end,
		(uintptr_t)room_end - 1 - draw_below(256), (uintptr_t)room_end - ROOM_BYTES + 1,
	};

	return addresses[draw_below(ARRAY_SIZE(addresses))];
}

static void vary_request(struct rachphy_request *request, const struct mac *mac)
{
	if (one_in(3)) {
		request->kind = RACHPHY_KIND_MORE_DATA;
		request->id = mac->owed[0];
	} else if (one_in(4)) {
		*request = (struct rachphy_request){ sizeof(*request), .kind = RACHPHY_KIND_QUERY };
	}
}

static void mutate_argument(const struct call *call, union argument *argument)
{
	/* Of a response, the numbers and some sub-headers. */
	uint32_t bytes = call->reason ?: call->size;

	for (uint32_t changes = draw_below(3); changes; changes--)
		mutate_words(argument, bytes > 64 && !one_in(4) ? 64 : bytes);
	for (size_t n = 0; n < ARRAY_SIZE(call->addresses) && call->addresses[n]; n++) {
		uint64_t address = one_in(8) ? draw_address() : (uintptr_t)room_end - ROOM_BYTES;

		/* Zeros are valid data in any format. */
		memset(room_end - ROOM_BYTES, 0, RACHPHY_MAX_DATA_BYTES);
		memcpy((uint8_t *)argument + call->addresses[n], &address, sizeof(address));
	}
}

/* Two calls of either interface serve only eutra, and get a larger share there. */
static bool is_receivers_turn(void)
{
	return rig.episode->mode == RACHPHY_MODE_EUTRA && one_in(3);
}

static uint32_t draw_ioctl(void)
{
	if (is_receivers_turn())
		return _IOC_NR(one_in(2) ? RACHPHY_IOC_TRACK : RACHPHY_IOC_RESPOND);
	return one_in(4) ? _IOC_NR(RACHPHY_IOC_REQUEST) : draw_below(IOCTLS);
}

static uint8_t draw_command(void)
{
	uint8_t command = one_in(3) ? RACHPHY_CMD_CONFIGURE : 1 + draw_below(RACHPHY_CMD_MAX);

	if (is_receivers_turn())
		return one_in(2) ? RACHPHY_CMD_TRACK : RACHPHY_CMD_RESPOND;
	return command == RACHPHY_CMD_RELEASE && !one_in(4) ? RACHPHY_CMD_REQUEST : command;
}

static void random_ioctl(struct mac *mac)
{
	uint32_t index = draw_ioctl();
	unsigned long number = RACHPHY_IOC_INFO + index;
	const struct call *call = &calls[index];
	struct {
		union argument argument;
		uint8_t beyond[PAGE_BYTES];
	} given;
	const uint8_t *bytes = (uint8_t *)&given;
	int result;

	make_argument(&rig, mac, number, &given.argument);
	if (number == RACHPHY_IOC_REQUEST)
		vary_request(&given.argument.request, mac);
	if (number == RACHPHY_IOC_SOUND && one_in(4))
		expect(send_command(&rig, &rig.socket, RACHPHY_CMD_RELEASE), 0);
	mutate_argument(call, &given.argument);
	memset(given.beyond, 0, sizeof(given.beyond));
	/* A newer caller has more members, which are 0. */
	if (given.argument.size <= call->size)
		memset((uint8_t *)&given + call->size, UNTOUCHED, sizeof(uint64_t));

	result = call_with(&rig, mac, number, &given);
	judge(&ioctls[index], result);
	expect(bytes[call->size], given.argument.size <= call->size ? UNTOUCHED : 0);
	if (call->reason && given.argument.size == call->size)
		require(memchr(bytes + call->reason, 0, RACHPHY_REASON_SIZE));
}

static void random_command(struct mac *mac)
{
	uint8_t command = draw_command();
	static struct message message;
	int result;

	make_command(&rig, mac, command, &message);
	for (uint32_t changes = draw_below(4); changes && mutate_message(&message); changes--)
		continue;
	result = mac_send(mac, &message);
	require(result != MAC_NO_ANSWER);
	judge(&commands[command], result);
}

static void random_read(struct mac *mac)
{
	size_t bytes = draw_below(8 * sizeof(struct rachphy_event));
	/* The room may end before the length that is given does. */
	uint8_t *room = room_end - 8 * draw_below(256);

	judge(&others, mac_read(mac, room, bytes));
}

static void random_block(void)
{
	static struct block block;
	size_t bytes = rig_make_block(&rig, &block, 1 + draw_below(one_in(8) ? 16384 : 64));

	mutate_words(&block, one_in(8) ? sizeof(block.header) : bytes);
	/* The episode could not be played on from the very last counts. */
	if (block.header.first >> 61 == 1)
		block.header.first = (1ULL << 62) - (1 << 28);
	judge(&others, rig_write(&rig, &block, one_in(8) ? draw_below(bytes) : bytes));
	judge(&others, rig_read(&rig, draw_below(1 << draw_below(20))));
}

static void stray_call(struct mac *mac)
{
	struct rachphy_virtual_create create = { sizeof(create) };
	uint32_t number = _IO(RACHPHY_IOC_TYPE, draw_below(256)) | one_in(4) * mutated(0) << 16;
	void *bad = (void *)(room_end - draw_below(4));

	mutate_words(&create.flags, sizeof(create) - sizeof(create.size));
	judge(&others, faulty(ioctl(rig.radio, RACHPHY_IOC_VIRTUAL_CREATE, &create)));
	judge(&others, faulty(ioctl(one_in(2) ? mac->fd : rig.radio, number, bad)));
	judge(&others, faulty(write(one_in(2) ? mac->fd : rig.radio, bad, mutated(16) % 65536)));
	judge(&others, faulty(poll(&(struct pollfd){ mac->fd, mutated(POLLIN) }, 1, 0)));
}

static void open_others(void)
{
	expect(mac_open_file(&other_file, "other file", rig.device, one_in(8) ? O_RDONLY : O_RDWR),
	       0);
	mac_open_socket(&other_socket, "other socket");
}

static void close_others(void)
{
	statuses += other_file.statuses + other_socket.statuses;
	close(other_file.fd);
	close(other_socket.fd);
}

/* Otherwise most of a round would meet only the refusal that there is no cell. */
static void mend(void)
{
	struct rachphy_info info = { sizeof(info) };

	expect(mac_ioctl(&rig.file, RACHPHY_IOC_INFO, &info), 0);
	rig.epoch = info.epoch;
	expect(send_command(&rig, &rig.socket, RACHPHY_CMD_CONFIGURE), 0);
	if (info.state == RACHPHY_STATE_NONE || info.state == RACHPHY_STATE_LOST)
		expect(send_command(&rig, &rig.socket, RACHPHY_CMD_ANCHOR), 0);
}

static void take_step(void)
{
	struct mac *file = one_in(4) ? &rig.file : &other_file;
	uint32_t choice = draw_below(100);

	if (choice < 34) {
		random_ioctl(file);
	} else if (choice < 74) {
		random_command(one_in(4) ? &rig.socket : &other_socket);
	} else if (choice < 86) {
		rig_play(&rig);
		mac_receive(&monitor);
	} else if (choice < 92) {
		random_read(file);
	} else if (choice < 94) {
		random_block();
	} else if (choice < 96) {
		stray_call(file);
	} else if (choice < 99) {
		mend();
	} else {
		close_others();
		open_others();
	}
}

/* The calls begin anywhere in the access. */
static void play_round(unsigned int round)
{
	seed_draws(round);
	rig_open(&rig, round % MODES);
	open_others();
	expect(submit_episodes(&rig, &rig.file), 0);
	for (uint32_t ms = draw_below(rig.episode->mode == RACHPHY_MODE_CPCH ? 120 : 40); ms; ms--)
		rig_play(&rig);
	for (unsigned int step = 0; step < STEPS; step++) {
		trying("step %u of round %u", step, round);
		take_step();
	}
	rig_close(&rig);
	mac_receive(&other_file);
	require(!mac_is_owed(&other_file));
	mac_await_statuses(&other_socket);
	statuses += rig.file.statuses + rig.socket.statuses;
	close_others();
}

/* A call that is always refused is not being tried. */
static void report(const char *name, const struct tally *tally)
{
	printf("%s: %u of %u succeeded\n", name, tally->succeeded, tally->made);
	trying("%s", name);
	require(tally->succeeded);
}

void check_random_calls(void)
{
	uint8_t *room = mmap(NULL, ROOM_BYTES + PAGE_BYTES, PROT_READ | PROT_WRITE,
			     MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	require(room != MAP_FAILED);
	room_end = room + ROOM_BYTES;
	must(mprotect(room_end, PAGE_BYTES, PROT_NONE));
	mac_open_socket(&monitor, "monitor");
	expect(mac_join_group(&monitor), 0);
	for (unsigned int round = 0; round < ROUNDS; round++)
		play_round(round);
	printf("%u rounds of %u steps, with %u statuses\n", ROUNDS, STEPS, statuses);
	for (size_t n = 0; n < IOCTLS; n++)
		report(calls[n].name, &ioctls[n]);
	for (size_t command = 1; command <= RACHPHY_CMD_MAX; command++)
		report(command_names[command], &commands[command]);
	report("reads, writes and stray calls", &others);
}
