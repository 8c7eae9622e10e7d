// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>

#include "config/device.h"
#include "rachlab/link.h"
#include "tests/promises/dice.h"
#include "tests/promises/station.h"
#include "tests/support/testdata.h"

/* No receiver can take its timing from less. */
#define SHORTEST_LOOK_MS	0.6
#define NOISE_PEAK		255

#define MUST(failed, err) do { if (failed) fail_msg("%s", (err).text); } while (0)

static struct station *station_of(struct rach_radio *radio)
{
	return container_of(radio, struct local_terminal, lockstep.radio)->context;
}

static s64 radio_shift(const struct station *station)
{
	return station->shift[station->terminal->lockstep.rx.epoch % 2];
}

/* The limits of the manual. In lcr-tdd the cell shows only once a sub-frame. */
double station_stale_ms(u32 mode)
{
	if (mode == RACHPHY_MODE_EUTRA)
		return 20;
	return mode == RACHPHY_MODE_LCR_TDD ? 80 + 5 : 100;
}

static void check_freshness(struct station *station)
{
	s64 now = station->terminal->lockstep.rx.end - radio_shift(station);
	double age_ms = 1e3 * (now - station->heard_at) / station->truth.rate_hz;

	if (age_ms > station_stale_ms(station->ledger.config.mode))
		fail_msg("samples were handed over %.1f ms after the cell was last heard", age_ms);
	station->stalest_ms = fmax(station->stalest_ms, age_ms);
}

/* The lockstep radio has made one record at most. */
static void take_record(struct station *station)
{
	static u8 bytes[RACHPHY_VIRTUAL_READ_SIZE] __aligned(8);
	struct rachphy_virtual_record *record = (void *)bytes;

	if (!local_read(station->terminal, bytes, sizeof(bytes)))
		return;
	record->first -= radio_shift(station);
	if (!station->radio_ops.any_reference)
		record->reference_mdbm = rach_config_tx_reference(&station->ledger.config);
	ledger_add_record(&station->ledger, record);
	transmitter_take(&station->transmitter, record, (int16_t *)(record + 1));
}

static int send_piece(struct rach_radio *radio, const struct rach_piece *piece)
{
	struct station *station = station_of(radio);
	int error;

	if (station_now(station) < station->broken_until)
		return -EIO;
	/* In eutra the limit is on beginning a preamble. */
	if (piece->starts || !station->companion)
		check_freshness(station);
	error = station->lockstep_ops->send(radio, piece);
	take_record(station);
	return error;
}

static void silence(struct rach_radio *radio)
{
	struct station *station = station_of(radio);

	station->lockstep_ops->silence(radio);
	take_record(station);
}

static void take_event(void *context, const struct rachphy_event *reported)
{
	struct station *station = context;
	struct rachphy_event event = *reported;

	if (!rach_event_is_of_request(&event))
		return;
	event.sample -= station->shift[station_engine(station)->host.rx.epoch % 2];
	station->wants_data |= event.type == RACHPHY_EVENT_TYPE_READY;
	ledger_add_event(&station->ledger, &event);
}

static void check_refusal(int error, const struct rach_refusal *why)
{
	/* A detour through another mode has no use for the receiver. */
	if (error && !rat_refusal_is_routine(error) && error != -EOPNOTSUPP)
		fail_msg("%s", why->reason);
}

static void respond(struct rat_host *host, struct rachphy_response *response, uint64_t sample)
{
	struct station *station = container_of(host, struct station, host);
	struct rach_refusal why;

	check_refusal(rach_engine_respond(station_engine(station), response, &why), &why);
}

static void track(struct rat_host *host, struct rachphy_track *heard)
{
	struct station *station = container_of(host, struct station, host);
	struct rach_refusal why;

	heard->epoch = station->companion_epoch;
	heard->sample += station->companion_shift;
	check_refusal(rach_engine_track(station_engine(station), heard, &why), &why);
}

static void stop_companion(struct station *station)
{
	if (station->companion)
		station->air->rat->companion->close(station->companion);
	station->backlog_count = 0;
}

void station_configure(struct station *station, const struct rach_config *phy)
{
	struct rach_config scaled = *phy;
	struct rach_refusal why;

	scaled.rx_full_scale_mdbm = lround(1e3 * station->air->full_scale_dbm);
	if (rach_engine_configure(station_engine(station), &scaled, &why))
		fail_msg("%s", why.reason);
}

/* The anchor is the truth, with errors such as a search leaves. */
void station_anchor(struct station *station)
{
	const struct rat_companion_ops *companion = station->air->rat->companion;
	struct search_cell *cell = &station->cell.base;
	s64 now = station_now(station);
	struct rach_anchor anchor;
	struct rach_refusal why;

	truth_find(&station->truth, now, cell);
	cell->frame_start += dice_between(-200, 200) / 1e3;
	cell->freq_offset_hz += dice_between(-50, 50);
	cell->clock_offset_ppm += dice_between(-300, 300) / 1e3;
	anchor = config_make_anchor(cell, now + radio_shift(station));
	if (rach_engine_anchor(station_engine(station), &anchor, &why))
		fail_msg("%s", why.reason);
	if (!companion)
		return;
	stop_companion(station);
	station->companion = companion->open(&station->cell, now, &station->host);
	station->companion_epoch = station->terminal->lockstep.rx.epoch;
	station->companion_shift = radio_shift(station);
}

struct station *station_open(const struct config *config, bool as_card,
			     struct ledger_totals *totals)
{
	struct station *station = xcalloc(1, sizeof(*station));
	struct error err;

	station->air = air_open_simulation(config, dice_word(), false, NAN, &err);
	MUST(!station->air, err);
	station->truth = truth_of(station->air, config);
	station->ledger.truth = &station->truth;
	station->ledger.totals = totals;
	station->cell.base.code = station->air->simulation->code;
	/* A receiver in user space needs more of a search than the truth has. */
	error_set(&err, "the search found no cell");
	if (station->air->rat->companion)
		MUST(link_find(config, station->air, &station->cell, &err) <= 0, err);
	station->host = (struct rat_host){ .respond = respond, .track = track };
	transmitter_init(&station->transmitter, station->air->rat);
	MUST(transmitter_pass(&station->transmitter, station_now(station), &err), err);

	station->terminal = local_open(TERMINAL_LEAD_SAMPLES, take_event, station);
	station->lockstep_ops = station->terminal->lockstep.radio.ops;
	station->radio_ops = *station->lockstep_ops;
	station->radio_ops.any_reference = !as_card;
	station->radio_ops.runs_freely = as_card;
	station->radio_ops.send = send_piece;
	station->radio_ops.silence = silence;
	station->terminal->lockstep.radio.ops = &station->radio_ops;
	station->shift[0] = dice_one_in(2) ? dice_word() >> 3 : U32_MAX - dice_between(0, 500000);
	station->heard_at = S32_MIN;
	station->clear_until = S32_MIN;

	station_configure(station, &config->phy);
	station_anchor(station);
	station_play(station);
	return station;
}

void station_close(struct station *station)
{
	stop_companion(station);
	transmitter_release(&station->transmitter);
	air_close(station->air);
	free(station->terminal);
	free(station->backlog);
	free(station);
}

static void add_to_backlog(struct station *station, s64 first, const int16_t *iq, size_t count)
{
	if (first != station->backlog_first + station->backlog_count)
		station->backlog_count = 0;
	if (!station->backlog_count)
		station->backlog_first = first;
	station->backlog = xreallocarray(station->backlog, station->backlog_count + count,
					 2 * sizeof(*iq));
	memcpy(station->backlog + 2 * station->backlog_count, iq, count * 2 * sizeof(*iq));
	station->backlog_count += count;
}

static void serve_companion(struct station *station)
{
	station->heard_at = station->clear_until;
	station->air->rat->companion->receive(station->companion, station->backlog_first,
					      station->backlog, station->backlog_count);
	station->backlog_count = 0;
}

/* The samples reach the radio's ring, and unless the host is @stalled the engine too. */
static void deliver(struct station *station, const int16_t *iq, u32 count, bool stalled)
{
	struct rach_lockstep *lockstep = &station->terminal->lockstep;
	const s64 now = station_now(station), first = now - count;
	const struct rachphy_virtual_block block = {
		.first = first + station->shift[(lockstep->rx.epoch + station->restarts) % 2],
		.count = count,
		.flags = station->restarts ? RACHPHY_BLOCK_RESET : 0,
	};
	struct rach_rx rx;

	station->restarts = false;
	lockstep->lead_samples = station_samples(station, 0.1) +
				 (now < station->slow_until ? station->slow_samples : 0);
	if (now - station->clear_since >= station_samples(station, SHORTEST_LOOK_MS))
		station->clear_until = now;
	if (station->companion)
		add_to_backlog(station, first, iq, count);
	if (stalled) {
		assert_int_equal(rach_lockstep_feed(lockstep, &block, (const void *)iq), 0);
		while (station->lockstep_ops->receive(&lockstep->radio, RACH_NEVER, &rx))
			;
		return;
	}
	if (!station->companion)
		station->heard_at = station->clear_until;
	assert_int_equal(local_write(station->terminal, &block, (const void *)iq), 0);
	if (station->companion && now >= station->behind_until)
		serve_companion(station);
}

static void pass_uplink(struct station *station, u32 count)
{
	const struct rat *rat = station->air->rat;
	float complex uplink[RAT_MAX_BLOCK_SAMPLES];
	struct rat_heard heard;
	struct error err;
	int sounding = transmitter_read(&station->transmitter, uplink, count, &err);

	MUST(sounding < 0, err);
	MUST(air_transmit(station->air, sounding ? uplink : NULL, count, &err), err);
	if (sounding)
		ledger_add_uplink(&station->ledger, station_now(station) - count, uplink, count,
				  rat->oversampling);
	while (rat->simulator->next_heard(station->air->simulation, &heard, NULL))
		json_decref(heard.json);
}

/* One block of air, of which the radio loses the samples before @lost_until. */
static void play_block(struct station *station, s64 lost_until, bool stalled)
{
	int16_t iq[2 * RAT_MAX_BLOCK_SAMPLES];
	s64 first = station_now(station);
	struct error err;
	ssize_t count = air_receive(station->air, iq, &err), lost;

	MUST(count <= 0, err);
	lost = clamp_t(s64, lost_until - first, 0, count);
	if (lost)
		station->clear_since = max(station->clear_since, first + lost);
	if (first < station->dark_until) {
		for (ssize_t n = 0; n < 2 * count; n++)
			iq[n] = (s16)dice_word() % (NOISE_PEAK + 1);
		station->clear_since = first + count;
	}
	if (lost < count)
		deliver(station, iq + 2 * lost, count - lost, stalled);
	pass_uplink(station, count);
}

void station_play(struct station *station)
{
	play_block(station, 0, false);
}

void station_lose(struct station *station, u32 samples)
{
	for (s64 until = station_now(station) + samples; station_now(station) <= until;)
		play_block(station, until, false);
}

void station_stall(struct station *station, u32 samples)
{
	for (s64 until = station_now(station) + samples; station_now(station) < until;)
		play_block(station, 0, true);
	station_play(station);
}

void station_reset(struct station *station, u64 count)
{
	u32 next_epoch = station->terminal->lockstep.rx.epoch + 1;

	station->shift[next_epoch % 2] = count - station_now(station);
	station->restarts = true;
	station_play(station);
}
