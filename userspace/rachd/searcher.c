// SPDX-License-Identifier: GPL-2.0-or-later
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "iq/adc.h"
#include "rachd/searcher.h"
#include "report/event.h"

#define RESULT_FD	3
#define CLIPPED_SHARE	0.01

_Static_assert(sizeof(struct finding) <= PIPE_BUF, "a finding arrives in one piece");

struct capture {
	float complex *samples;
	size_t count;
	size_t clipped;
	uint32_t rate_hz;
	uint64_t first;
	uint32_t epoch;
};

static bool at_rail(int16_t value)
{
	return value <= IQ_ADC_MIN || value >= IQ_ADC_MAX;
}

static int capture_samples(struct rachphy_dev *dev, double seconds, struct capture *capture)
{
	struct rachphy_info info = { .size = sizeof(info) };
	int error = rachphy_dev_info(dev, &info);
	int16_t *iq;

	if (error)
		return error;
	capture->rate_hz = info.sample_rate;
	capture->count = seconds * info.sample_rate;
	capture->samples = xcalloc(capture->count, sizeof(*capture->samples));
	iq = xcalloc(capture->count, 2 * sizeof(*iq));
	error = rachphy_dev_capture(dev, iq, capture->count, &capture->first, &capture->epoch);
	for (size_t i = 0; i < capture->count; i++) {
		capture->samples[i] = CMPLXF(iq[2 * i], iq[2 * i + 1]) * (-1.0f / IQ_ADC_MIN);
		capture->clipped += at_rail(iq[2 * i]) || at_rail(iq[2 * i + 1]);
	}
	free(iq);
	return error;
}

static int explain_none(const struct rat_cells *result, s32 code, struct error *why)
{
	if (*result->refused.text)
		return error_set(why, "%s", result->refused.text);
	if (result->iq_swapped)
		return error_set(why,
				 "I and Q seem swapped: there is a cell only with the two exchanged");
	if (code == CONFIG_AUTO)
		return error_set(why, "no cell was found on the carrier");
	return error_set(why, "cell %d was not found on the carrier", code);
}

static void search_capture(const struct capture *capture, const struct config *config,
			   struct finding *finding)
{
	const struct rat_search *search = rat_of(&config->phy)->search;
	const struct iq_block block = { capture->samples, capture->count };
	struct search_request request = { .goal = SEARCH_STRONGEST };
	struct rach_config phy = config->phy;
	struct error *why = &finding->why_not;
	struct rat_cells result = { };

	if (config->code != CONFIG_AUTO)
		request = (struct search_request){ .goal = SEARCH_CODE, .code = config->code };
	if (search->find(&block, capture->rate_hz, &request, &result, why))
		return;
	finding->found = !(result.count ? rat_adopt(search, result.cell, &phy, why) :
					  explain_none(&result, config->code, why));
	if (!finding->found && capture->clipped > CLIPPED_SHARE * capture->count)
		error_set(why, "%s; %s", why->text, event_flag_advice(RACHPHY_FLAG_CLIPPING));
	finding->cell = result.cell[0];
	finding->origin = capture->first;
	finding->epoch = capture->epoch;
}

static void find(u32 device, const struct config *config, struct finding *finding)
{
	struct capture capture = { };
	struct rachphy_dev *dev;

	if (rachphy_dev_open(&dev, device) ||
	    capture_samples(dev, rat_of(&config->phy)->search->usual_s, &capture))
		error_set(&finding->why_not, "%s", rachphy_last_error());
	else
		search_capture(&capture, config, finding);
	rachphy_dev_close(dev);
	free(capture.samples);
}

static _Noreturn void run_child(pid_t parent, int fd, u32 device, const struct config *config)
{
	struct finding finding = { };

	/* The child must hold no client's file open, and no capture once rachd is gone. */
	if (prctl(PR_SET_PDEATHSIG, SIGKILL) || getppid() != parent || dup2(fd, RESULT_FD) < 0)
		_exit(EXIT_FAILED);
	closefrom(RESULT_FD + 1);
	find(device, config, &finding);
	_exit(write(RESULT_FD, &finding, sizeof(finding)) < 0 ? EXIT_FAILED : EXIT_OK);
}

int searcher_start(struct searcher *searcher, u32 device, const struct config *config,
		   struct error *err)
{
	pid_t parent = getpid(), child;
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		return error_set(err, "the search can't start: %m");
	child = fork();
	if (!child)
		run_child(parent, ends[1], device, config);
	if (child < 0) {
		error_set(err, "the search can't start: %m");
		close(ends[0]);
	} else {
		*searcher = (struct searcher){ .pid = child, .fd = ends[0] };
	}
	close(ends[1]);
	return child < 0 ? -1 : 0;
}

void searcher_collect(struct searcher *searcher, struct finding *finding)
{
	if (read(searcher->fd, finding, sizeof(*finding)) != sizeof(*finding))
		*finding = (struct finding){ .why_not = { "the search's process died" } };
	searcher_stop(searcher);
}

void searcher_stop(struct searcher *searcher)
{
	if (!searcher->pid)
		return;
	kill(searcher->pid, SIGKILL);
	waitpid(searcher->pid, NULL, 0);
	close(searcher->fd);
	searcher->pid = 0;
}
