// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "crowd.h"
#include "ledger.h"

#define CUE_FD	3

static void await(struct crowd *crowd, unsigned int number)
{
	struct seat *seat = &crowd->seat[number];
	char done;

	if (seat->moving && read(seat->fd, &done, 1) != 1)
		errx(1, "the client in seat %u has failed", number);
	seat->moving = false;
}

/* It returns once the child has let go of the radio, which it would keep from being removed. */
static void fill(struct crowd *crowd, unsigned int number)
{
	int ends[2];
	pid_t pid;

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		err(1, "socketpair");
	pid = fork();
	if (pid < 0)
		err(1, "fork");
	if (!pid) {
		dup2(ends[1], CUE_FD);
		closefrom(CUE_FD + 1);
		mac_run(number, CUE_FD, crowd->owners);
	}
	close(ends[1]);
	crowd->seat[number] = (struct seat){ .pid = pid, .fd = ends[0], .moving = true };
	await(crowd, number);
}

void crowd_gather(struct crowd *crowd, struct rach_random *random)
{
	*crowd = (struct crowd){ .random = random, .next.cookie = 1, .owners = share(RECENT_IDS) };
	for (unsigned int seat = 0; seat < SEATS; seat++)
		fill(crowd, seat);
}

void crowd_cue(struct crowd *crowd, unsigned int number, enum move move)
{
	struct seat *seat = &crowd->seat[number];

	if (seat->dozes)
		return;
	await(crowd, number);
	crowd->next.move = move;
	crowd->next.seed = rach_random_word(crowd->random);
	if (send(seat->fd, &crowd->next, sizeof(crowd->next), MSG_NOSIGNAL) < 0)
		err(1, "the client in seat %u", number);
	crowd->next.cookie += RACHPHY_MAX_OUTSTANDING + 1;
	seat->moving = true;
	seat->dozes = move == MOVE_DOZE;
}

void crowd_cue_all(struct crowd *crowd, enum move move)
{
	unsigned int first = rach_draw(crowd->random, SEATS);

	for (unsigned int n = 0; n < SEATS; n++)
		crowd_cue(crowd, (first + n) % SEATS, move);
}

void crowd_wake(struct crowd *crowd, unsigned int seat)
{
	crowd->seat[seat].dozes = false;
	crowd_cue(crowd, seat, MOVE_READ);
}

void crowd_await(struct crowd *crowd)
{
	for (unsigned int seat = 0; seat < SEATS; seat++)
		await(crowd, seat);
}

void crowd_kill(struct crowd *crowd, unsigned int number)
{
	const struct seat *seat = &crowd->seat[number];
	int status;

	kill(seat->pid, SIGKILL);
	waitpid(seat->pid, &status, 0);
	if (!WIFSIGNALED(status) || WTERMSIG(status) != SIGKILL)
		errx(1, "the client in seat %u had failed", number);
	close(seat->fd);
	ledger_note("leaving\tseat=%u\twhy=kill", number);
	mac_note_departure(number);
	fill(crowd, number);
}

void crowd_disperse(struct crowd *crowd)
{
	for (const struct seat *seat = crowd->seat; seat < crowd->seat + SEATS; seat++) {
		close(seat->fd);
		waitpid(seat->pid, NULL, 0);
	}
}
