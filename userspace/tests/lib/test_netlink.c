// SPDX-License-Identifier: GPL-2.0-or-later
/* The netlink calls, against a kernel that does what a real one seldom does. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include <rachphy.h>

#include "tests/lib/fake_netlink.h"
#include "tests/support/testdata.h"

static int open_handle(void **state)
{
	struct rachphy_nl *nl;
	int error;

	setenv("FAKE_RACHPHY_VERSION", "1", 1);
	error = rachphy_nl_open(&nl);
	*state = nl;
	return error;
}

static int close_handle(void **state)
{
	rachphy_nl_close(*state);
	fake_answer = NULL;
	return 0;
}

static void module_absent_or_of_another_version(void **state)
{
	struct rachphy_nl *nl;

	unsetenv("FAKE_RACHPHY_VERSION");
	assert_int_equal(rachphy_nl_open(&nl), -ENOPKG);
	assert_null(nl);
	assert_string_equal(rachphy_last_error(), "the rachphy module is not loaded");
	setenv("FAKE_RACHPHY_VERSION", "2", 1);
	assert_int_equal(rachphy_nl_open(&nl), -EPROTO);
	assert_non_null(strstr(rachphy_last_error(), "has interface version 2"));
}

static void refuse_as_unloaded(const struct nlmsghdr *request)
{
	fake_ack(request, (request->nlmsg_flags & NLM_F_DUMP) ? EPROTONOSUPPORT : ENOENT);
}

static void module_unloaded_under_a_handle(void **state)
{
	struct rachphy_attr *devices;

	fake_answer = refuse_as_unloaded;
	assert_int_equal(rachphy_nl_list(*state, &devices), -ENOPKG);
	assert_int_equal(rachphy_nl_cancel(*state, 0, 1), -ENOPKG);
	assert_string_equal(rachphy_last_error(), "the rachphy module is not loaded");
}

/* Points at the request's last attribute, which is 8 bytes long. */
static void refuse_last_attribute(const struct nlmsghdr *request)
{
	struct nlmsghdr *ack = fake_ack(request, ERANGE);

	mnl_attr_put_strz(ack, NLMSGERR_ATTR_MSG, "too long");
	mnl_attr_put_u32(ack, NLMSGERR_ATTR_OFFS, request->nlmsg_len - 8);
}

static void refusal_names_the_attribute(void **state)
{
	struct rachphy_attr *config = rachphy_config_new(), *format;

	rachphy_attr_set(config, RACHPHY_A_CONFIG_MODE, RACHPHY_MODE_FDD);
	format = rachphy_attr_add_nest(config, RACHPHY_A_CONFIG_FORMAT);
	rachphy_attr_set(format, RACHPHY_A_FORMAT_TFCI, 1);
	rachphy_attr_set(format, RACHPHY_A_FORMAT_TTI_MS, 90);
	fake_answer = refuse_last_attribute;
	assert_int_equal(rachphy_nl_configure(*state, 0, config), -ERANGE);
	assert_string_equal(rachphy_last_error(), "too long (attribute config.format.tti-ms)");
	rachphy_attr_free(config);
}

static void tree_with_a_failed_member_is_not_sent(void **state)
{
	struct rachphy_attr *config = rachphy_config_new(), *anchor = rachphy_anchor_new();
	struct rachphy_attr *asc = rachphy_attr_add_nest(config, RACHPHY_A_CONFIG_ASC);

	assert_int_equal(rachphy_nl_configure(*state, 0, config), 0);
	assert_int_equal(rachphy_attr_set(asc, RACHPHY_A_ASC_INDEX, -1), -ERANGE);
	assert_int_equal(rachphy_nl_configure(*state, 0, config), -ERANGE);
	assert_int_equal(rachphy_nl_configure(*state, 0, anchor), -EINVAL);
	rachphy_attr_free(config);
	rachphy_attr_free(anchor);
}

static void tree_too_large_for_a_message(void **state)
{
	struct rachphy_attr *config = rachphy_config_new();
	struct rachphy_attr *asc = rachphy_attr_add_nest(config, RACHPHY_A_CONFIG_ASC);

	for (int i = 0; i < 5000; i++)
		rachphy_attr_set(asc, RACHPHY_A_ASC_GROUP, 1);
	assert_int_equal(rachphy_nl_configure(*state, 0, config), -EMSGSIZE);
	rachphy_attr_free(config);
}

static void describe_with_a_newer_attribute(const struct nlmsghdr *request)
{
	struct nlmsghdr *reply = fake_message(request, RACHPHY_CMD_DEV_GET);
	struct nlattr *nest;

	mnl_attr_put_u32(reply, 999, 1);
	mnl_attr_put_strz(reply, RACHPHY_A_DEV_SIMD, "avx2");
	nest = mnl_attr_nest_start(reply, RACHPHY_A_DEV_CONFIG);
	mnl_attr_put_u32(reply, RACHPHY_A_CONFIG_MAX_POWER_MDBM, -3000);
	mnl_attr_nest_end(reply, nest);
	fake_ack(request, 0);
}

static void reply_becomes_a_tree(void **state)
{
	struct rachphy_attr *tree, *config;

	fake_answer = describe_with_a_newer_attribute;
	assert_int_equal(rachphy_nl_get(*state, 0, &tree), 0);
	assert_string_equal(rachphy_attr_text(rachphy_attr_first(tree)), "avx2");
	config = rachphy_attr_find(tree, RACHPHY_A_DEV_CONFIG);
	assert_int_equal(rachphy_attr_get(config, RACHPHY_A_CONFIG_MAX_POWER_MDBM, 0), -3000);
	assert_int_equal(rachphy_attr_get(config, RACHPHY_A_CONFIG_STTD, 42), 42);
	rachphy_attr_free(tree);
}

static void describe_with_a_short_attribute(const struct nlmsghdr *request)
{
	mnl_attr_put_u32(fake_message(request, RACHPHY_CMD_DEV_GET), RACHPHY_A_DEV_SAMPLE, 1);
	fake_ack(request, 0);
}

static void drop_the_reply(const struct nlmsghdr *request)
{
	fake_overflow();
}

static void broken_replies(void **state)
{
	struct rachphy_attr *tree;

	fake_answer = describe_with_a_short_attribute;
	assert_int_equal(rachphy_nl_get(*state, 0, &tree), -EBADMSG);
	assert_null(tree);
	fake_answer = drop_the_reply;
	assert_int_equal(rachphy_nl_release(*state, 0), -ENOBUFS);
}

static void send_event(uint64_t id)
{
	struct nlmsghdr *event = fake_message(NULL, RACHPHY_CMD_EVENT_NTF);

	mnl_attr_put_u32(event, RACHPHY_A_EVENT_DEVICE, 3);
	mnl_attr_put_u64(event, RACHPHY_A_EVENT_ID, id);
	mnl_attr_put_u32(event, RACHPHY_A_EVENT_POWER_MDBM, -20000);
}

static void accept_among_events(const struct nlmsghdr *request)
{
	send_event(1);
	fake_overflow();
	mnl_attr_put_u64(fake_message(request, RACHPHY_CMD_REQUEST), RACHPHY_A_REQUEST_ID, 2);
	send_event(2);
	fake_ack(request, 0);
}

static void events_among_replies_keep_their_order(void **state)
{
	struct rachphy_request request = { .size = sizeof(request) };
	struct rachphy_event event;
	uint32_t device;

	fake_answer = accept_among_events;
	assert_int_equal(rachphy_nl_request(*state, 3, &request), 0);
	assert_int_equal(request.id, 2);
	assert_int_equal(rachphy_nl_read_event(*state, &device, &event, 0), 1);
	assert_int_equal(device, 3);
	assert_int_equal(event.id, 1);
	assert_int_equal(event.power_mdbm, -20000);
	assert_int_equal(rachphy_nl_read_event(*state, NULL, &event, 0), -ENOBUFS);
	assert_int_equal(rachphy_nl_read_event(*state, NULL, &event, 0), 1);
	assert_int_equal(event.id, 2);
	assert_int_equal(rachphy_nl_read_event(*state, NULL, &event, 1), 0);
}

static void request_that_cannot_be_encoded(void **state)
{
	struct rachphy_request request = { .size = sizeof(request), .data_bytes = 1 };

	assert_int_equal(rachphy_nl_request(*state, 0, &request), -EFAULT);
	request.data_bytes = RACHPHY_MAX_DATA_BYTES + 1;
	assert_int_equal(rachphy_nl_request(*state, 0, &request), -EINVAL);
	assert_string_equal(request.reason, "the data is over 4096 bytes long");
	request.size = 0;
	assert_int_equal(rachphy_nl_request(*state, 0, &request), -EINVAL);
}

static void structures_can_grow(void **state)
{
	struct {
		struct rachphy_track known;
		uint64_t added;
	} later = { .known.size = sizeof(later) };
	struct rachphy_response response = { .bytes = RACHPHY_MAX_PDU_BYTES + 1 };

	assert_int_equal(rachphy_nl_track(*state, 0, &later.known), 0);
	later.added = 1;
	assert_int_equal(rachphy_nl_track(*state, 0, &later.known), -E2BIG);
	assert_int_equal(rachphy_nl_respond(*state, 0, &response), -EINVAL);
	response.size = sizeof(response);
	assert_int_equal(rachphy_nl_respond(*state, 0, &response), -ERANGE);
	assert_string_equal(response.reason, "the PDU is over 280 bytes long");
}

#define with_handle(test) cmocka_unit_test_setup_teardown(test, open_handle, close_handle)

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(module_absent_or_of_another_version),
		with_handle(module_unloaded_under_a_handle),
		with_handle(refusal_names_the_attribute),
		with_handle(tree_with_a_failed_member_is_not_sent),
		with_handle(tree_too_large_for_a_message),
		with_handle(reply_becomes_a_tree),
		with_handle(broken_replies),
		with_handle(events_among_replies_keep_their_order),
		with_handle(request_that_cannot_be_encoded),
		with_handle(structures_can_grow),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
