/* SPDX-License-Identifier: LGPL-2.1-or-later */
/*
 * librachphy: the rachphy driver's character device, netlink family and virtual radio.
 *
 * A call that returns int fails with a negative errno, and rachphy_last_error()
 * then says why. One thread at a time may use a handle. The structures are those
 * of <linux/rachphy.h>; where one has a size member, the caller sets it.
 */
#ifndef LIBRACHPHY_H
#define LIBRACHPHY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <linux/rachphy.h>
#include <linux/rachphy_virtual.h>

#ifdef __cplusplus
extern "C" {
#endif

const char *rachphy_version(void);
/* Of this thread's last failure, with the kernel's reason and attribute if it gave them. */
const char *rachphy_last_error(void);

/* Names, as the netlink specification spells them. */

enum rachphy_names {
	RACHPHY_NAMES_MODE,
	RACHPHY_NAMES_STATUS,
	RACHPHY_NAMES_ANSWER,
	RACHPHY_NAMES_STATE,
	RACHPHY_NAMES_KIND,
	RACHPHY_NAMES_EVENT_TYPE,
	RACHPHY_NAMES_FLAG,		/* of one flag's mask */
	RACHPHY_NAMES_COUNTER,		/* of RACHPHY_A_COUNTER_* */
};

/* NULL for a value that this library doesn't know. */
const char *rachphy_name(enum rachphy_names names, uint32_t value);
/* The value, or -EINVAL. */
int rachphy_value(enum rachphy_names names, const char *name);
bool rachphy_status_is_success(uint32_t status);

/*
 * /dev/rachphyN. Opening fails with ENOPKG if the module is not loaded, ENODEV
 * if there is no such device and EPROTO if the module has another interface
 * version. Closing cancels the handle's requests. All close calls accept NULL.
 */

struct rachphy_dev;

int rachphy_dev_open(struct rachphy_dev **dev, uint32_t device);
void rachphy_dev_close(struct rachphy_dev *dev);
/* Readable when an event waits or the device is gone. */
int rachphy_dev_fd(const struct rachphy_dev *dev);
int rachphy_dev_info(struct rachphy_dev *dev, struct rachphy_info *info);
/* Sets @request->id. Exactly one status event will follow, unless it is more data. */
int rachphy_dev_request(struct rachphy_dev *dev, struct rachphy_request *request);
/* An @id of 0 cancels all requests of this handle. */
int rachphy_dev_cancel(struct rachphy_dev *dev, uint64_t id);
/* Bit n of @types stands for enum rachphy_event_type n. */
int rachphy_dev_subscribe(struct rachphy_dev *dev, uint32_t types);
/*
 * Waits for @count pairs of I and Q with no gap among them. A signal ends it with EINTR.
 * This call and the next two take CAP_NET_ADMIN.
 */
int rachphy_dev_capture(struct rachphy_dev *dev, int16_t *iq, uint32_t count, uint64_t *first,
			uint32_t *epoch);
/* As struct rachphy_sounding. Each has room for RACHPHY_SOUNDING_SAMPLES pairs of I and Q. */
int rachphy_dev_sound(struct rachphy_dev *dev, int16_t *sent, int16_t *heard);
/* Keeps up to @room received samples for rachphy_dev_samples(); 0 stops that. */
int rachphy_dev_follow(struct rachphy_dev *dev, uint32_t room);
/* A signal ends a wait with EINTR. */
int rachphy_dev_samples(struct rachphy_dev *dev, struct rachphy_samples *samples);
/* What the receiver of mode eutra has heard. These two take CAP_NET_ADMIN. */
int rachphy_dev_track(struct rachphy_dev *dev, struct rachphy_track *track);
int rachphy_dev_respond(struct rachphy_dev *dev, struct rachphy_response *response);
/* 1 with an event, or 0 after @timeout_ms; -1 waits for ever. A signal ends it with EINTR. */
int rachphy_dev_read_event(struct rachphy_dev *dev, struct rachphy_event *event, int timeout_ms);

/*
 * Trees of netlink attributes, keyed by the RACHPHY_A_* of <linux/rachphy_netlink.h>.
 * A reply leaves out the attributes that this library doesn't know.
 */

struct rachphy_attr;

/* Empty nests for RACHPHY_A_CONFIG_* and RACHPHY_A_ANCHOR_*. NULL without memory. */
struct rachphy_attr *rachphy_config_new(void);
struct rachphy_attr *rachphy_anchor_new(void);
/* Frees a whole tree, given its root. Accepts NULL. */
void rachphy_attr_free(struct rachphy_attr *root);

/*
 * These need no checks one by one: they accept a NULL @nest, and a tree in which
 * one has failed is refused when it is sent. An attribute that may repeat is
 * added, and any other replaced. A u64 is passed as its bits.
 */
int rachphy_attr_set(struct rachphy_attr *nest, unsigned int id, int64_t value);
struct rachphy_attr *rachphy_attr_add_nest(struct rachphy_attr *nest, unsigned int id);

/* These three accept NULL, and return it if there is no such attribute. */
struct rachphy_attr *rachphy_attr_first(const struct rachphy_attr *nest);
struct rachphy_attr *rachphy_attr_next(const struct rachphy_attr *attr);
struct rachphy_attr *rachphy_attr_find(const struct rachphy_attr *nest, unsigned int id);
/* The number that @nest holds under @id, or @fallback. */
int64_t rachphy_attr_get(const struct rachphy_attr *nest, unsigned int id, int64_t fallback);

unsigned int rachphy_attr_id(const struct rachphy_attr *attr);
const char *rachphy_attr_name(const struct rachphy_attr *attr);
bool rachphy_attr_is_nest(const struct rachphy_attr *attr);
bool rachphy_attr_repeats(const struct rachphy_attr *attr);
int64_t rachphy_attr_number(const struct rachphy_attr *attr);
/* NULL unless it is a string. Accepts NULL. */
const char *rachphy_attr_text(const struct rachphy_attr *attr);

/*
 * Generic netlink. Opening fails with ENOPKG or EPROTO as above, and the other
 * calls take CAP_NET_ADMIN. Closing cancels the handle's requests.
 */

struct rachphy_nl;

int rachphy_nl_open(struct rachphy_nl **nl);
void rachphy_nl_close(struct rachphy_nl *nl);
/*
 * Events that arrive during another call are kept in the handle, where poll()
 * can't see them: read with a timeout of 0 until there is none, and then poll.
 */
int rachphy_nl_fd(const struct rachphy_nl *nl);

/* Each gives a tree to be freed: a nest of RACHPHY_A_DEV_*, or for the list a nest of those. */
int rachphy_nl_list(struct rachphy_nl *nl, struct rachphy_attr **devices);
int rachphy_nl_get(struct rachphy_nl *nl, uint32_t device, struct rachphy_attr **description);
int rachphy_nl_counters(struct rachphy_nl *nl, uint32_t device, struct rachphy_attr **counters);

/* Replaces the whole configuration. @config may be the one that rachphy_nl_get() gave. */
int rachphy_nl_configure(struct rachphy_nl *nl, uint32_t device, const struct rachphy_attr *config);
int rachphy_nl_anchor(struct rachphy_nl *nl, uint32_t device, const struct rachphy_attr *anchor);
int rachphy_nl_release(struct rachphy_nl *nl, uint32_t device);

/* As rachphy_dev_request() and rachphy_dev_cancel(). */
int rachphy_nl_request(struct rachphy_nl *nl, uint32_t device, struct rachphy_request *request);
int rachphy_nl_cancel(struct rachphy_nl *nl, uint32_t device, uint64_t id);
/* As rachphy_dev_track() and rachphy_dev_respond(). */
int rachphy_nl_track(struct rachphy_nl *nl, uint32_t device, struct rachphy_track *track);
int rachphy_nl_respond(struct rachphy_nl *nl, uint32_t device, struct rachphy_response *response);
/*
 * From now on, the events of every device and client. Use another handle for
 * requests: this one would get their events twice.
 */
int rachphy_nl_join_events(struct rachphy_nl *nl);
/*
 * As rachphy_dev_read_event(); @device may be NULL. It fails once with ENOBUFS
 * where the kernel has dropped events because the socket was full.
 */
int rachphy_nl_read_event(struct rachphy_nl *nl, uint32_t *device, struct rachphy_event *event,
			  int timeout_ms);

/* The virtual radio of <linux/rachphy_virtual.h>. Its device lasts until it is closed. */

struct rachphy_virtual;

int rachphy_virtual_create(struct rachphy_virtual **radio, uint32_t lead_samples);
void rachphy_virtual_close(struct rachphy_virtual *radio);
/* The N of /dev/rachphyN. */
uint32_t rachphy_virtual_device(const struct rachphy_virtual *radio);
/* @iq holds @block->count pairs of I and Q. */
int rachphy_virtual_write(struct rachphy_virtual *radio, const struct rachphy_virtual_block *block,
			  const int16_t *iq);
/* 1 with the next record and its samples, which hold until the next read, or 0 if none waits. */
int rachphy_virtual_read(struct rachphy_virtual *radio, struct rachphy_virtual_record *record,
			 const int16_t **iq);

#ifdef __cplusplus
}
#endif

#endif
