// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <sys/random.h>

#include "engine/engine.h"
#include "rachd/mac.h"
#include "rachd/payloads.h"
#include "report/event_json.h"
#include "util/clock.h"

/* Far above the module's ids, and still exact in a double, for readers of JSON. */
#define FIRST_ID	UINT64_C(1000000000001)
#define FRAME_MS	(1000 / RAT_FRAMES_PER_SECOND)

struct mac_job {
	TAILQ_ENTRY(mac_job) link;
	struct client *client;
	uint64_t id;
	uint32_t mode;
	struct rachphy_request request;
	struct payload payload;
};

void mac_init(struct mac *mac, const struct radio *radio, json_t *payloads)
{
	*mac = (struct mac){ .radio = radio, .payloads = payloads, .due_ms = CLOCK_NEVER };
	TAILQ_INIT(&mac->jobs);
}

/* A request may wait long before layer 1 sees it, so layer 1's checks are made here too. */
static bool is_allowed(const struct mac_job *job, const struct rach_config *phy)
{
	const struct rachphy_request *call = &job->request;
	const struct rach_request request = {
		.kind = call->kind,
		.asc = call->asc,
		.format = call->format,
		.formats = call->formats,
		.power_mdbm = call->flags & RACHPHY_REQUEST_POWER ? call->power_mdbm : RACH_UNSET,
		.data_bytes = job->payload.bytes,
		.data = job->payload.data,
	};
	struct rach_refusal why;

	return phy->transmit && phy->mode == job->mode && !call->id &&
	       !(call->flags & ~(RACHPHY_REQUEST_SEED | RACHPHY_REQUEST_POWER)) &&
	       !rach_request_check(phy, &request, &why);
}

json_t *mac_request(struct mac *mac, struct client *client, const json_t *command)
{
	const struct radio *radio = mac->radio;
	struct pending *place;
	struct mac_job *job;
	struct error err;
	json_t *refusal;

	if (!radio->config.mac.outer_loop)
		return NULL;
	refusal = client_find_place(client, &place);
	if (refusal)
		return refusal;
	job = xcalloc(1, sizeof(*job));
	job->mode = radio->phy.mode;
	if (protocol_parse_request(command, &job->request, &job->payload, &err) ||
	    !is_allowed(job, &radio->phy)) {
		free(job);
		return NULL;
	}
	job->client = client;
	job->id = FIRST_ID + mac->taken++;
	TAILQ_INSERT_TAIL(&mac->jobs, job, link);
	*place = (struct pending){ .id = job->id, .cookie = job->request.cookie, .looped = true };
	return json_pack("{s:b, s:I}", "ok", true, "id", (json_int_t)job->id);
}

static void pass_on(const struct mac_job *job, struct rachphy_event event, int cycle)
{
	json_t *json;

	event.id = job->id;
	event.cookie = job->request.cookie;
	json = event_to_json(&event, job->mode);
	json_object_set_new(json, event.type == RACHPHY_EVENT_TYPE_STATUS ? "cycles" : "cycle",
			    json_integer(cycle));
	client_pass_on(job->client, &event, json);
}

static void finish(struct mac *mac, struct mac_job *job, enum rachphy_status status)
{
	struct mac_turn turn = { 0 };

	if (job == TAILQ_FIRST(&mac->jobs)) {
		turn = mac->turn;
		mac->turn = (struct mac_turn){ 0 };
	}
	rachphy_dev_close(turn.dev);
	turn.status.type = RACHPHY_EVENT_TYPE_STATUS;
	turn.status.status = status;
	pass_on(job, turn.status, turn.loop.cycles);
	TAILQ_REMOVE(&mac->jobs, job, link);
	free(job);
}

/* From here on, a status other than 0 is that with which the first job ends. */
static enum rachphy_status begin(struct mac *mac, const struct mac_job *job)
{
	struct rachphy_info info = { .size = sizeof(info) };
	struct mac_turn *turn = &mac->turn;
	/* Not the seed itself, which layer 1 draws from in the first cycle. */
	uint64_t seed = ~job->request.seed;

	if (!mac->radio->dev || rachphy_dev_open(&turn->dev, mac->radio->device) ||
	    rachphy_dev_info(turn->dev, &info))
		return RACHPHY_STATUS_REMOVED;
	if (!(job->request.flags & RACHPHY_REQUEST_SEED) &&
	    getrandom(&seed, sizeof(seed), 0) != sizeof(seed))
		seed = info.sample;
	turn->epoch = info.epoch;
	turn->loop = (struct outer_loop){
		.random = { seed },
		.asc = job->request.asc,
		.frame_samples = info.sample_rate / RAT_FRAMES_PER_SECOND,
		.due = info.sample,
	};
	return 0;
}

static enum rachphy_status ask_layer_1(struct mac *mac, const struct mac_job *job)
{
	struct rachphy_request request = job->request;
	struct mac_turn *turn = &mac->turn;

	if (turn->loop.cycles > 1 && request.flags & RACHPHY_REQUEST_SEED)
		request.seed = rach_random_word(&turn->loop.random);
	switch (rachphy_dev_request(turn->dev, &request)) {
	case 0:
		payloads_keep(mac->payloads, request.id, &job->payload);
		turn->asking = true;
		return 0;
	case -ENOLINK:
		return RACHPHY_STATUS_CELL_LOST;
	case -ENODEV:
		return RACHPHY_STATUS_REMOVED;
	case -EINVAL:
	case -EPERM:
		return RACHPHY_STATUS_RECONFIGURED;
	default:
		return RACHPHY_STATUS_RADIO_FAILED;
	}
}

/* The timers run on the radio's count. The wall clock only says when to look at that again. */
static enum rachphy_status await_draw(struct mac *mac, const struct mac_job *job)
{
	struct rachphy_info info = { .size = sizeof(info) };
	struct mac_turn *turn = &mac->turn;
	uint64_t left_ms;

	if (rachphy_dev_info(turn->dev, &info))
		return RACHPHY_STATUS_REMOVED;
	turn->status.sample = info.sample;
	if (info.epoch != turn->epoch)
		return RACHPHY_STATUS_RADIO_FAILED;
	if (info.state != RACHPHY_STATE_ACQUIRING && info.state != RACHPHY_STATE_LOCKED)
		return RACHPHY_STATUS_CELL_LOST;
	if (!is_allowed(job, &mac->radio->phy))
		return RACHPHY_STATUS_RECONFIGURED;
	if (outer_loop_persists(&turn->loop, &mac->radio->config.mac, info.sample))
		return ask_layer_1(mac, job);
	left_ms = DIV_ROUND_UP(1000 * (turn->loop.due - info.sample), info.sample_rate);
	mac->due_ms = clock_now_ms() + min_t(uint64_t, left_ms, FRAME_MS);
	return 0;
}

static enum rachphy_status take_events(struct mac *mac, const struct mac_job *job)
{
	struct mac_turn *turn = &mac->turn;
	struct rachphy_event event;
	int got;

	while ((got = rachphy_dev_read_event(turn->dev, &event, 0)) > 0) {
		if (event.type != RACHPHY_EVENT_TYPE_STATUS) {
			pass_on(job, event, turn->loop.cycles);
			continue;
		}
		event.preambles += turn->status.preambles;
		event.missed += turn->status.missed;
		turn->status = event;
		turn->asking = false;
		if (!outer_loop_retries(&turn->loop, &mac->radio->config.mac, event.status,
					event.sample))
			return event.status;
	}
	return got ? RACHPHY_STATUS_REMOVED : 0;
}

static enum rachphy_status advance(struct mac *mac, const struct mac_job *job)
{
	enum rachphy_status status = mac->turn.dev ? take_events(mac, job) : begin(mac, job);

	return status || mac->turn.asking ? status : await_draw(mac, job);
}

static bool is_barred(const struct mac *mac, const struct mac_job *job)
{
	return !mac->radio->config.mac.persistence_ppb[job->request.asc];
}

/* With a persistence of 0, the first job would keep the others waiting for ever. */
static void overtake_barred(struct mac *mac)
{
	struct mac_job *job = TAILQ_FIRST(&mac->jobs);

	if (mac->turn.loop.cycles)
		return;
	while (job && is_barred(mac, job))
		job = TAILQ_NEXT(job, link);
	if (!job || job == TAILQ_FIRST(&mac->jobs))
		return;
	rachphy_dev_close(mac->turn.dev);
	mac->turn = (struct mac_turn){ 0 };
	TAILQ_REMOVE(&mac->jobs, job, link);
	TAILQ_INSERT_HEAD(&mac->jobs, job, link);
}

static struct mac_job *whose_turn(struct mac *mac)
{
	overtake_barred(mac);
	return TAILQ_FIRST(&mac->jobs);
}

void mac_serve(struct mac *mac)
{
	struct mac_job *job;

	mac->due_ms = CLOCK_NEVER;
	while ((job = whose_turn(mac))) {
		enum rachphy_status status = advance(mac, job);

		if (!status)
			return;
		finish(mac, job, status);
	}
}

/* Layer 1 gives its status at once, and that is the better one: it may just have succeeded. */
static bool cancel(struct mac *mac, struct mac_job *job)
{
	enum rachphy_status status = 0;

	if (job == TAILQ_FIRST(&mac->jobs) && mac->turn.asking) {
		rachphy_dev_cancel(mac->turn.dev, 0);
		status = take_events(mac, job);
	}
	finish(mac, job, status ?: RACHPHY_STATUS_CANCELLED);
	return !status || status == RACHPHY_STATUS_CANCELLED;
}

bool mac_cancel(struct mac *mac, const struct client *client, uint64_t id)
{
	struct mac_job *job, *next;
	bool any = false;

	for (job = TAILQ_FIRST(&mac->jobs); job; job = next) {
		next = TAILQ_NEXT(job, link);
		if (job->client == client && (!id || job->id == id))
			any |= cancel(mac, job);
	}
	/* The next in the queue may have its turn now. */
	mac->due_ms = 0;
	return any;
}
