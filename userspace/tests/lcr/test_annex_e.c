// SPDX-License-Identifier: GPL-2.0-or-later
/* The four examples of annex E: eight terminals, two of which sign in each sub-frame. */
#include <stdio.h>
#include <stdlib.h>

#include "cell/tdscdma/queue.h"
#include "tests/lcr/rig.h"

#define FIGURES	4
#define USERS	8
/* A sub-frame 0 of the figures. */
#define BASE	16

struct fate {
	int granted, answered_in, relative, prach, first, last;
};

struct row {
	int wait, length, factor, prachs, user, signs_in;
	struct fate fate;
};

static const struct fate unanswered = { 0, -1, -1, -1, -1, -1 };

static void read_figure(int figure, struct row rows[USERS])
{
	FILE *file = fopen(testdata_path("facts/lcr-annex-e.csv"), "r");
	char line[256];
	int count = 0;

	while (fgets(line, sizeof(line), file)) {
		char *rest = line + strlen("D-1");
		int numbers[sizeof(*rows) / sizeof(int)];

		if (line[2] != '1' + figure)
			continue;
		for (size_t n = 0; n < ARRAY_SIZE(numbers); n++)
			numbers[n] = strtol(rest + 1, &rest, 10);
		assert_in_range(count, 0, USERS - 1);
		memcpy(&rows[count++], numbers, sizeof(numbers));
	}
	assert_int_equal(count, USERS);
	fclose(file);
}

static void assert_fate(int figure, const struct row *row, const struct fate *fate)
{
	if (memcmp(fate, &row->fate, sizeof(*fate)) != 0)
		fail_msg("D-%d, user %d: answered in %d as %d, PRACH %d from %d to %d", figure + 1,
			 row->user, fate->answered_in, fate->relative, fate->prach, fate->first,
			 fate->last);
}

static void pass_subframe(struct nodeb_queue *queue, struct rach_lcr users[USERS], int subframe,
			  struct fate fates[USERS])
{
	struct nodeb_grant grant;
	bool granted = nodeb_queue_grant(queue, subframe, &grant);

	for (int n = 0; n < USERS; n++) {
		const struct rach_lcr_action *action = &users[n].action;
		struct rach_lcr_answer answer = { 0 };

		if (action->subframe != subframe || action->type >= RACH_LCR_SEND)
			continue;
		if (action->type == RACH_LCR_SIGN) {
			nodeb_queue_add(queue,
					&(struct nodeb_caller){ subframe, action->signature, 0 });
			rach_lcr_sent(&users[n]);
			continue;
		}
		if (granted)
			answer = (struct rach_lcr_answer){ .signature = grant.caller.signature,
							   .relative = grant.relative };
		rach_lcr_heard(&users[n], granted ? &answer : NULL, (struct rach_lcr_now){ 0 });
		if (action->type != RACH_LCR_SEND)
			continue;
		assert_int_equal(action->prach, grant.prach);
		assert_int_equal(action->subframe, grant.first);
		fates[n] = (struct fate){ 1, subframe - BASE, answer.relative, action->prach,
					  action->subframe - BASE,
					  action->subframe - BASE + queue->rule.length - 1 };
	}
}

static void by_the_state_machines(void **state)
{
	struct rach_config config = rig_config(1, 4);

	config.retrans_max = 1;
	for (int figure = 0; figure < FIGURES; figure++) {
		struct nodeb_queue queue = { 0 };
		struct rach_lcr users[USERS];
		struct fate fates[USERS];
		struct row rows[USERS] = { 0 };

		read_figure(figure, rows);
		queue.rule = (struct rach_lcr_rule){ 0xff, rows->length, rows->prachs, rows->wait };
		for (int n = 0; n < USERS; n++) {
			users[n] = (struct rach_lcr){ .config = &config, .signatures = BIT(n),
						      .subchannels = BIT(rows[n].signs_in) };
			users[n].rule[n] = &queue.rule;
			rach_lcr_start(&users[n], (struct rach_lcr_now){ .reachable = BASE });
			fates[n] = unanswered;
		}
		for (int subframe = BASE; subframe < 2 * BASE; subframe++)
			pass_subframe(&queue, users, subframe, fates);
		for (int n = 0; n < USERS; n++) {
			assert_fate(figure, &rows[n], &fates[n]);
			if (!fates[n].granted)
				assert_int_equal(users[n].action.status, RACHPHY_STATUS_NO_ACK);
		}
	}
}

static const struct nodeb_event *heard_of(const struct rig *rig, enum nodeb_event_type type,
					  int signature)
{
	const struct nodeb_event *event;

	for (int n = 0; (event = rig_heard(rig, type, n)); n++)
		if (event->signature == signature)
			return event;
	return NULL;
}

/* By the terminal's own account, which the Node B must bear out. */
static struct fate fate_of(const struct rig *rig, int user, const struct row *row)
{
	const struct rachphy_event *preamble = rig_event(rig, user, RACHPHY_EVENT_TYPE_PREAMBLE, 0);
	const struct rachphy_event *message = rig_event(rig, user, RACHPHY_EVENT_TYPE_MESSAGE, 0);
	const struct nodeb_event *heard = heard_of(rig, NODEB_HEARD_MESSAGE, user);
	int first;

	assert_int_equal(rig_event_subframe(preamble), BASE + row->signs_in);
	assert_int_equal(heard_of(rig, NODEB_HEARD_SIGNATURE, user)->subframe % 8192,
			 BASE + row->signs_in);
	assert_int_equal(rig_status(rig, user),
			 message ? RACHPHY_STATUS_TRANSMITTED : RACHPHY_STATUS_NO_ACK);
	assert_int_equal(!!message, !!heard_of(rig, NODEB_ANSWERED, user));
	if (!message)
		return unanswered;
	first = rig_event_subframe(message) - BASE;
	assert_non_null(heard);
	assert_true(heard->crc_ok);
	assert_memory_equal(heard->data, rig->terminals[user].data, RIG_DATA_BYTES);
	assert_int_equal(heard->subframe % 8192, BASE + first);
	assert_int_equal(heard->prach, message->prach);
	assert_near(heard->delay_chips, 0, 0.25);
	return (struct fate){ 1, heard_of(rig, NODEB_ANSWERED, user)->subframe % 8192 - BASE,
			      preamble->relative_subframe, message->prach, first,
			      first + message->samples / TDD_SUBFRAME_SAMPLES };
}

static void play_figure(int figure)
{
	struct row rows[USERS] = { 0 };
	struct rach_config config;
	struct rig *rig;

	read_figure(figure, rows);
	config = rig_config(rows->length, rows->factor);
	config.retrans_max = 1;
	config.fpach[0].wait = rows->wait;
	if (rows->prachs < rows->length)
		config.fpach[0].prach_codes = BIT(1) | BIT(3);
	rig = rig_new(USERS, &config);
	rig->links[0].channel.first_sfn = (BASE - 6) / 2;
	for (int n = 0; n < USERS; n++) {
		rig->terminals[n].config.asc[0].signatures = BIT(n);
		rig->terminals[n].config.asc[0].group[0] = BIT(rows[n].signs_in);
		rig->links[n].distance_km = 0.1 + 0.53 * (n * 3 % 8);
		rig->links[n].channel.path_loss_db = 80 + 3 * n;
		rig->links[n].channel.oscillator_ppm = 7 * n - 24.5;
	}
	rig_start(rig);
	rig_play(rig, 5);
	for (int n = 0; n < USERS; n++)
		rig_request(rig, n, 0, figure);
	rig_finish(rig);
	for (int n = 0; n < USERS; n++) {
		struct fate fate = fate_of(rig, n, &rows[n]);

		assert_fate(figure, &rows[n], &fate);
	}
	assert_null(rig_heard(rig, NODEB_HEARD_SIGNATURE, USERS));
	rig_free(rig);
}

static void by_samples(void **state)
{
	for (int figure = 0; figure < FIGURES; figure++)
		play_figure(figure);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(by_the_state_machines),
		cmocka_unit_test(by_samples),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
