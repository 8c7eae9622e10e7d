// SPDX-License-Identifier: GPL-2.0-or-later
/* The whole engine against the simulated cells, with trouble at random moments. */
#include <math.h>
#include <stdio.h>

#include <rachphy.h>

#include "tests/config/load.h"
#include "tests/promises/dice.h"
#include "tests/promises/draw.h"
#include "tests/promises/rules.h"
#include "tests/promises/station.h"
#include "tests/promises/tally.h"
#include "tests/support/soak.h"

#define REQUESTS_A_CELL		6
/* A run that is no soak has so many requests, and must come to these statuses. */
#ifdef __SANITIZE_ADDRESS__
#define QUICK_REQUESTS		(2 * REQUESTS_A_CELL * MODES)
#define QUICK_STATUSES		0
#else
#define QUICK_REQUESTS		(22 * REQUESTS_A_CELL * MODES)
#define QUICK_STATUSES		(STATUS(TRANSMITTED) | STATUS(ACK) | STATUS(NO_ACK) | \
				 STATUS(CANCELLED) | STATUS(CELL_LOST) | STATUS(RADIO_FAILED))
#endif
#define LONGEST_BACKOFF_MS	20
/* The longest wait for a lock. Persistence at one half takes as long once in 2^50 times. */
#define PATIENCE_MS		500
#define RELOCK_MS		50

struct session {
	struct config config;		/* as the cell has it */
	struct rach_config phy;		/* as the engine was last given it */
	struct station *station;
	u32 trouble_odds;		/* one block in so many has trouble */
	u32 usual_trouble;		/* which is this one half of the time */
	u32 excused;			/* the statuses that the trouble so far can explain */
	s64 troubled_samples;		/* of the request in hand */
	u32 ttis_left;
};

static const u8 data[16] = "promises to keep";

static s64 in_ms(const struct session *session, double ms)
{
	return station_samples(session->station, ms);
}

/* From a few samples on. One time in @long_odds, it may outlast the engine's patience. */
static s64 draw_trouble_samples(struct session *session, u32 long_odds)
{
	double longest_ms = session->phy.mode == RACHPHY_MODE_EUTRA ? 600 : 300;
	double ms = dice_one_in(long_odds) ? longest_ms * dice_between(1, 1000) / 1000 :
					     0.01 * pow(10, dice_between(0, 3500) / 1e3);

	session->troubled_samples += in_ms(session, ms + RELOCK_MS);
	session->excused |= STATUS(LATE) | STATUS(CELL_LOST);
	return in_ms(session, ms);
}

static s64 draw_trouble_end(struct session *session, u32 long_odds)
{
	return station_now(session->station) + draw_trouble_samples(session, long_odds);
}

static bool is_running(const struct session *session)
{
	return session->station->ledger.open && !session->station->ledger.status.type;
}

/* If a request was running, it has ended at once. */
static void check_ended(struct session *session, bool was_running, enum rachphy_status status)
{
	assert_false(is_running(session));
	if (!was_running)
		return;
	assert_int_equal(session->station->ledger.status.status, status);
	session->excused |= BIT(status);
}

static void cancel(struct session *session)
{
	enum rachphy_status status = dice_one_in(4) ? RACHPHY_STATUS_REMOVED :
						      RACHPHY_STATUS_CANCELLED;
	bool was_running = is_running(session);

	rach_engine_stop(station_engine(session->station), status);
	check_ended(session, was_running, status);
}

static void release_or_replace_cell(struct session *session)
{
	bool was_running = is_running(session);

	if (dice_one_in(2))
		rach_engine_release(station_engine(session->station));
	else
		station_anchor(session->station);
	check_ended(session, was_running, RACHPHY_STATUS_CELL_LOST);
}

static void reset_radio(struct session *session)
{
	station_reset(session->station, dice_one_in(2) ? 0 : dice_word() >> 3);
	assert_false(is_running(session));
	session->excused |= STATUS(RADIO_FAILED);
}

static void break_radio(struct session *session)
{
	session->station->broken_until = draw_trouble_end(session, 8);
	session->excused |= STATUS(RADIO_FAILED);
}

static void lose_samples(struct session *session)
{
	station_lose(session->station, draw_trouble_samples(session, 8));
}

static void lose_cell(struct session *session)
{
	session->station->dark_until = draw_trouble_end(session, 2);
}

static void stall_host(struct session *session)
{
	station_stall(session->station, draw_trouble_samples(session, 8));
}

/* The host runs only for a moment every few milliseconds, so that burst after burst is late. */
static void starve_host(struct session *session)
{
	s64 until = draw_trouble_end(session, 8) + in_ms(session, 40);

	while (is_running(session) && station_now(session->station) < until)
		station_stall(session->station, in_ms(session, dice_between(2, 8)));
}

static void slow_host(struct session *session)
{
	session->station->slow_until = draw_trouble_end(session, 8);
	session->station->slow_samples = dice_between(1, in_ms(session, 3));
}

static void hold_receiver(struct session *session)
{
	if (session->station->companion)
		session->station->behind_until = draw_trouble_end(session, 3);
}

/* At times by way of another air interface, which costs the anchor if no request runs. */
static void reconfigure(struct session *session)
{
	static struct rach_config detour;

	if (dice_one_in(4)) {
		bool is_tdd = session->phy.mode == RACHPHY_MODE_LCR_TDD;

		draw_config(&detour, is_tdd ? RACHPHY_MODE_FDD : RACHPHY_MODE_LCR_TDD, true);
		station_configure(session->station, &detour);
	}
	draw_terminal(&session->phy, true);
	session->phy.transmit = !dice_one_in(4);
	station_configure(session->station, &session->phy);
	if (!session->phy.transmit && session->phy.mode == RACHPHY_MODE_FDD_SUB_RACH)
		session->excused |= STATUS(RECONFIGURED);
}

static void (*const troubles[])(struct session *session) = {
	cancel, lose_cell, lose_samples, stall_host, starve_host, slow_host, hold_receiver,
	release_or_replace_cell, reset_radio, break_radio, reconfigure,
};

/* Gives @request one TTI, and in cpch says whether more will come. */
static void fill(struct session *session, const struct rach_config *phy,
		 struct rach_request *request)
{
	request->data = data;
	if (phy->mode != RACHPHY_MODE_EUTRA)
		request->data_bytes = phy->format[request->format].block_bits / 8;
	request->more = --session->ttis_left;
}

/* A MAC that is now and then too late with a TTI. */
static void give_more_data(struct session *session)
{
	struct ledger *ledger = &session->station->ledger;
	struct rach_request more = ledger->request;
	struct rach_refusal why;
	int error;

	session->station->wants_data = false;
	if (dice_one_in(3)) {
		session->excused |= STATUS(DATA_LATE);
		return;
	}
	more.kind = RACHPHY_KIND_MORE_DATA;
	fill(session, &ledger->config, &more);
	error = local_request(session->station->terminal, &more, &why);
	assert_true(!error || (error == -ENOENT && session->excused & STATUS(LATE)));
	if (error)
		session->excused |= STATUS(DATA_LATE);
	else
		ledger->frames += ledger->config.format[more.format].tti_ms / 10;
}

static void play(struct session *session)
{
	station_play(session->station);
	if (dice_one_in(session->trouble_odds)) {
		u32 trouble = dice_one_in(2) ? session->usual_trouble : dice_word();

		troubles[trouble % ARRAY_SIZE(troubles)](session);
	}
	if (session->station->wants_data && is_running(session))
		give_more_data(session);
}

static bool has_cell(const struct session *session)
{
	struct rach_cell_info cell;

	rach_engine_describe(station_engine(session->station), &cell);
	return cell.state == RACHPHY_STATE_ACQUIRING || cell.state == RACHPHY_STATE_LOCKED;
}

static void open_request(struct session *session)
{
	const struct rach_config *phy = &session->phy;
	struct rach_request request = draw_request(phy, true);
	struct station *station = session->station;
	u32 frames = phy->format[request.format].tti_ms / 10;
	bool is_cpch = phy->mode == RACHPHY_MODE_CPCH;

	session->ttis_left = is_cpch ? dice_between(1, min(phy->max_frames / frames, 2U)) : 1;
	if (is_cpch && dice_one_in(16))
		request.kind = RACHPHY_KIND_QUERY;
	else
		fill(session, phy, &request);
	ledger_open(&station->ledger, phy, &request, station_now(station));
	station->ledger.frames = frames;
	station->wants_data = false;
}

/* As for one that has waited in the module's queue, while what it needs may have gone. */
static void start_request(struct session *session)
{
	const struct rach_request *request = &session->station->ledger.request;
	bool allowed = session->phy.transmit || request->kind == RACHPHY_KIND_QUERY;
	bool anchored = has_cell(session);

	rach_engine_start(station_engine(session->station), request);
	if (!allowed)
		check_ended(session, true, RACHPHY_STATUS_RECONFIGURED);
	else if (!anchored)
		check_ended(session, true, RACHPHY_STATUS_CELL_LOST);
}

/* These have a cause outside the cell. */
#define NEED_EXCUSE	(STATUS(CANCELLED) | STATUS(REMOVED) | STATUS(CELL_LOST) | STATUS(LATE) | \
			 STATUS(RADIO_FAILED) | STATUS(RECONFIGURED) | STATUS(DATA_LATE))

static void play_request(struct session *session)
{
	struct station *station = session->station;
	struct ledger *ledger = &station->ledger;
	s64 longest = in_ms(session,
			    rules_longest_ms(&session->phy, LONGEST_BACKOFF_MS) + PATIENCE_MS);

	open_request(session);
	session->troubled_samples = max(max(station->dark_until, station->behind_until) -
					ledger->opened_at, 0LL);
	start_request(session);
	while (is_running(session)) {
		assert_true(rach_engine_busy(station_engine(station)));
		if (station_now(station) > ledger->opened_at + longest + session->troubled_samples)
			fail_msg("the request has no status in time");
		play(session);
	}
	assert_false(rach_engine_busy(station_engine(station)));
	ledger_close(ledger);
	if (NEED_EXCUSE & ~session->excused & BIT(ledger->status.status))
		fail_msg("nothing explains the status %s",
			 rachphy_name(RACHPHY_NAMES_STATUS, ledger->status.status));
	tally_add(session->phy.mode, ledger->status.status);
}

/* So that the next request begins when the timing is about to go stale, or just has. */
static void let_timing_age(struct session *session)
{
	struct station *station = session->station;
	s64 limit = in_ms(session, station_stale_ms(session->phy.mode));
	s64 until = station_now(station) + dice_between(limit / 2, 5 * limit / 4);

	if (station->companion)
		station->behind_until = until + limit;
	else
		station->dark_until = until + limit;
	session->excused |= STATUS(LATE) | STATUS(CELL_LOST);
	while (station_now(station) < until)
		station_play(station);
}

/* Between requests nothing may be sent. Most of the damage is mended before the next. */
static void rest(struct session *session)
{
	for (u32 blocks = dice_edgy(0, 8); blocks; blocks--)
		play(session);
	if (dice_one_in(4))
		reconfigure(session);
	if (!session->phy.transmit && !dice_one_in(4)) {
		session->phy.transmit = true;
		station_configure(session->station, &session->phy);
	}
	if (!has_cell(session) && !dice_one_in(8))
		station_anchor(session->station);
	else if (session->trouble_odds && dice_one_in(12))
		let_timing_age(session);
}

static void draw_cpch_faults(struct cell_cpch_settings *cpch, struct rach_config *phy)
{
	switch (dice_between(0, 11)) {
	case 0:
	case 1:
		cpch->busy = first_bits(phy->pcpchs);
		cpch->busy_from_s = dice_between(20, 200) / 1e3;
		break;
	case 2:
		cpch->cd_answer = dice_one_in(2) ? CELL_CD_SILENT : CELL_CD_OTHER;
		break;
	case 3:
	case 4:
		cpch->assign = dice_between(0, phy->pcpchs);
		break;
	case 5:
		cpch->start_of_message = false;
		break;
	case 6:
		/* The packet has to outlast the start of message. */
		phy->start_frames = 1;
		phy->empty_frames = 1;
		cpch->stop_after_frames = 1;
		break;
	case 7:
		cpch->dpcch_slots = dice_between(0, 30);
		break;
	}
}

/* Each hears a preamble from about HEARD_MDBM, over one steady path. */
static void draw_cell(struct config *config, u32 mode)
{
	struct cell_settings *cell = &config->simulation;
	s32 sfns = mode == RACHPHY_MODE_EUTRA ? 1024 : 4096;
	struct error text;

	error_set(&text, "[cell]\nmode = %s\n", rachphy_name(RACHPHY_NAMES_MODE, mode));
	*config = load_text(text.text);
	draw_config(&config->phy, mode, true);
	config->phy.rx_tx_delay_ns = dice_edgy(0, 20000);
	cell->first_sfn = dice_one_in(2) ? sfns - dice_between(1, 20) : dice_between(0, sfns - 1);
	cell->frame_phase_chips = dice_between(0, 12799999) / 1e3;
	cell->oscillator_ppm = dice_edgy(-25000, 25000) / 1e3;
	cell->path_loss_db = mode == RACHPHY_MODE_LCR_TDD ? 92 : 100;
	cell->ignore_first = DICE_PICK(0, 0, 0, 1, 4);
	cell->answer = dice_one_in(8) ? CELL_NACK : CELL_ACK;
	config->nodeb.ignore_first = cell->ignore_first;
	config->distance_km = dice_edgy(0, 8000) / 1e3;
	if (dice_one_in(4))
		config->enodeb.backoff_index = dice_between(0, 2);
	if (mode == RACHPHY_MODE_CPCH)
		draw_cpch_faults(&cell->cpch, &config->phy);
}

static double play_session(u32 mode, u32 number, u32 requests, struct ledger_totals *totals)
{
	const struct ledger_totals before = *totals;
	static struct session session;
	const u64 *counters;
	double stalest_ms;

	memset(&session, 0, sizeof(session));
	draw_cell(&session.config, mode);
	session.phy = session.config.phy;
	session.trouble_odds = DICE_PICK(0, 20, 60, 60, 200);
	session.usual_trouble = number + 2 * mode;
	session.station = station_open(&session.config, dice_one_in(3), totals);
	while (requests--) {
		play_request(&session);
		rest(&session);
	}
	counters = station_engine(session.station)->host.counters;
	assert_int_equal(counters[RACHPHY_A_COUNTER_PREAMBLES],
			 totals->preambles - before.preambles);
	assert_int_equal(counters[RACHPHY_A_COUNTER_MESSAGES], totals->messages - before.messages);
	stalest_ms = session.station->stalest_ms;
	station_close(session.station);
	return stalest_ms;
}

static u32 statuses_of(u32 mode)
{
	u32 common = (NEED_EXCUSE & ~STATUS(DATA_LATE)) | STATUS(NO_ACK);

	switch (mode) {
	case RACHPHY_MODE_EUTRA:
		return common | STATUS(ACK) | STATUS(NACK);
	case RACHPHY_MODE_LCR_TDD:
		return common | STATUS(TRANSMITTED);
	case RACHPHY_MODE_CPCH:
		return (BIT(RACHPHY_STATUS_DATA_LATE + 1) - STATUS(TRANSMITTED)) & ~STATUS(ACK);
	default:
		return common | STATUS(TRANSMITTED) | STATUS(NACK);
	}
}

static void try_mode(u32 mode)
{
	const u32 requests = tally_share(mode, trials(QUICK_REQUESTS, 10000));
	struct ledger_totals totals = { .over_max_db = -INFINITY };
	double stalest_ms = 0;

	for (u32 n = 0; n < requests; n += REQUESTS_A_CELL) {
		dice_seed(1 + n * MODES + mode);
		stalest_ms = fmax(stalest_ms,
				  play_session(mode, n / REQUESTS_A_CELL,
					       min_t(u32, requests - n, REQUESTS_A_CELL), &totals));
	}
	dice_seed(0);
	tally_judge(mode, statuses_of(mode) & (soaking() ? U32_MAX : QUICK_STATUSES),
		    statuses_of(mode));
	printf("#   %llu preambles, %llu CD preambles, %llu messages; %llu bursts cut\n",
	       totals.preambles, totals.cd_preambles, totals.messages, totals.cut);
	printf("#   at worst %.2f us off the slot, %+.2f dB on the maximum, timing %.1f ms old\n",
	       totals.off_slot_us, totals.over_max_db, stalest_ms);
}

int main(void)
{
	return tally_run_modes(try_mode);
}
