// SPDX-License-Identifier: GPL-2.0-or-later
#include "mock.h"

static u64 running(struct mock *mock)
{
	return mock->dev->running ? mock->dev->running->id : 0;
}

static void served_in_the_order_of_arrival(struct kunit *test)
{
	struct mock *mock = test->priv;
	struct mock_client *owners[] = { &mock->one, &mock->other, &mock->other, &mock->one };
	s64 ids[ARRAY_SIZE(owners)];

	for (u32 n = 0; n < ARRAY_SIZE(owners); n++)
		ids[n] = mock_request(owners[n]);
	for (u32 n = 0; n < ARRAY_SIZE(owners); n++) {
		KUNIT_EXPECT_EQ(test, running(mock), ids[n]);
		KUNIT_EXPECT_EQ(test, rachphy_cancel(&owners[n]->client, ids[n]), 0);
		mock_expect_status(test, owners[n], ids[n], RACHPHY_STATUS_CANCELLED);
		mock_expect_nothing(test, &mock->one);
		mock_expect_nothing(test, &mock->other);
	}
	KUNIT_EXPECT_EQ(test, mock->dev->requests, 0);
}

static void cancelling_silences_only_what_runs(struct kunit *test)
{
	struct mock *mock = test->priv;
	s64 first = mock_request(&mock->one), second = mock_request(&mock->one);

	KUNIT_EXPECT_EQ(test, rachphy_cancel(&mock->one.client, second), 0);
	mock_expect_status(test, &mock->one, second, RACHPHY_STATUS_CANCELLED);
	KUNIT_EXPECT_EQ(test, mock->silences, 0);
	KUNIT_EXPECT_EQ(test, rachphy_cancel(&mock->one.client, first), 0);
	mock_expect_status(test, &mock->one, first, RACHPHY_STATUS_CANCELLED);
	KUNIT_EXPECT_EQ(test, mock->silences, 1);
	KUNIT_EXPECT_EQ(test, rachphy_cancel(&mock->one.client, first), -ENOENT);
	mock_expect_nothing(test, &mock->one);
}

static void only_the_owner_cancels(struct kunit *test)
{
	struct mock *mock = test->priv;
	s64 id = mock_request(&mock->one);

	KUNIT_EXPECT_EQ(test, rachphy_cancel(&mock->other.client, id), -ENOENT);
	KUNIT_EXPECT_EQ(test, rachphy_cancel(&mock->other.client, 0), 0);
	KUNIT_EXPECT_EQ(test, running(mock), id);
	mock_expect_nothing(test, &mock->one);
}

static void a_place_is_free_once_its_status_is_read(struct kunit *test)
{
	struct mock *mock = test->priv;
	s64 first = mock_request(&mock->one);

	for (u32 n = 1; n < RACHPHY_MAX_OUTSTANDING; n++)
		KUNIT_EXPECT_GT(test, mock_request(&mock->one), first);
	KUNIT_EXPECT_EQ(test, mock_request(&mock->one), -EBUSY);
	KUNIT_EXPECT_GT(test, mock_request(&mock->other), first);
	rachphy_cancel(&mock->one.client, 0);
	KUNIT_EXPECT_EQ(test, mock_request(&mock->one), -EBUSY);
	mock_expect_status(test, &mock->one, first, RACHPHY_STATUS_CANCELLED);
	KUNIT_EXPECT_GT(test, mock_request(&mock->one), first);
}

static void a_refused_request_gets_no_status(struct kunit *test)
{
	struct mock *mock = test->priv;

	mock->config.transmit = 0;
	mock_configure(mock);
	for (u32 n = 0; n <= RACHPHY_MAX_OUTSTANDING; n++)
		KUNIT_EXPECT_EQ(test, mock_request(&mock->one), -EPERM);
	mock_remove(mock);
	mock_expect_nothing(test, &mock->one);
}

static void what_waits_is_checked_again(struct kunit *test)
{
	struct mock *mock = test->priv;
	s64 first = mock_request(&mock->one), second = mock_request(&mock->other);

	mock->config.transmit = 0;
	mock_configure(mock);
	KUNIT_EXPECT_EQ(test, running(mock), first);
	rachphy_cancel(&mock->one.client, first);
	mock_expect_status(test, &mock->other, second, RACHPHY_STATUS_RECONFIGURED);
}

static void expect_both_ended(struct kunit *test, s64 first, s64 second, enum rachphy_status status)
{
	struct mock *mock = test->priv;

	mock_expect_status(test, &mock->one, first, status);
	mock_expect_status(test, &mock->other, second, status);
	KUNIT_EXPECT_EQ(test, mock_request(&mock->one), -ENOLINK);
	mock_remove(mock);
	mock_expect_nothing(test, &mock->one);
	mock_expect_nothing(test, &mock->other);
}

static void a_cell_that_is_never_found_ends_all(struct kunit *test)
{
	struct mock *mock = test->priv;
	s64 first = mock_request(&mock->one), second = mock_request(&mock->other);

	for (u64 end = 0; mock->dev->requests && end < RACH_SAMPLE_RATE; end += RACH_SLOT_SAMPLES)
		mock_receive(mock, 0, end);
	expect_both_ended(test, first, second, RACHPHY_STATUS_CELL_LOST);
}

static void a_restart_of_the_radio_ends_all(struct kunit *test)
{
	struct mock *mock = test->priv;
	s64 first = mock_request(&mock->one), second = mock_request(&mock->other);

	mock_receive(mock, 0, 100);
	mock_receive(mock, 1, 100);
	expect_both_ended(test, first, second, RACHPHY_STATUS_RADIO_FAILED);
}

static void a_full_mailbox_has_room_for_every_status(struct kunit *test)
{
	const u32 posted = RACHPHY_CLIENT_EVENTS + 10;
	struct mock *mock = test->priv;
	u32 gaps = 0, statuses = 0, missed = 0;
	struct rachphy_event event;

	rachphy_client_subscribe(&mock->one.client, BIT(RACHPHY_EVENT_TYPE_GAP));
	for (u32 n = 0; n < RACHPHY_MAX_OUTSTANDING; n++)
		mock_request(&mock->one);
	rt_mutex_lock(&mock->dev->lock);
	for (u32 n = 0; n < posted; n++) {
		event = (struct rachphy_event){ .type = RACHPHY_EVENT_TYPE_GAP };
		mock->dev->engine.host.report(&mock->dev->engine.host, &event);
	}
	rt_mutex_unlock(&mock->dev->lock);
	rachphy_cancel(&mock->one.client, 0);

	while (mock_read(&mock->one, &event)) {
		gaps += event.type == RACHPHY_EVENT_TYPE_GAP;
		statuses += event.type == RACHPHY_EVENT_TYPE_STATUS;
		missed += event.missed;
	}
	KUNIT_EXPECT_EQ(test, statuses, RACHPHY_MAX_OUTSTANDING);
	KUNIT_EXPECT_GT(test, missed, 0);
	KUNIT_EXPECT_EQ(test, gaps + missed, posted);
	mock_expect_nothing(test, &mock->other);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(served_in_the_order_of_arrival),
	KUNIT_CASE(cancelling_silences_only_what_runs),
	KUNIT_CASE(only_the_owner_cancels),
	KUNIT_CASE(a_place_is_free_once_its_status_is_read),
	KUNIT_CASE(a_refused_request_gets_no_status),
	KUNIT_CASE(what_waits_is_checked_again),
	KUNIT_CASE(a_cell_that_is_never_found_ends_all),
	KUNIT_CASE(a_restart_of_the_radio_ends_all),
	KUNIT_CASE(a_full_mailbox_has_room_for_every_status),
	{ }
};

static struct kunit_suite suite = {
	.name = "rachphy_queue",
	.init = mock_set_up,
	.exit = mock_tear_down,
	.test_cases = cases,
};

kunit_test_suite(suite);
