// SPDX-License-Identifier: GPL-2.0-or-later
/* Who may do what, and that clients are kept apart. */
#include <fcntl.h>
#include <grp.h>
#include <sched.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <linux/capability.h>

#include "calls.h"
#include "fault.h"

#define CONTROL		"/dev/rachphy-virtual"
#define NET_ADMIN	(1U << CAP_NET_ADMIN)
/* As Documentation/interfaces.rst has them. */
#define ONE_USERS_FILES	64
#define ADMIN_FILES	384

enum { ROOT, MEMBER = 1001, SECOND_MEMBER, THIRD_MEMBER, OUTSIDER };
#define GROUP		2000

static struct rig rig;

/* Any user but root has no capability in effect. */
static void act_as(uid_t user)
{
	must(seteuid(ROOT));
	must(setgroups(user != ROOT && user != OUTSIDER, &(gid_t){ GROUP }));
	must(setegid(user));
	must(seteuid(user));
}

/* For good. The rig must still be able to look at its own threads in /proc. */
static void become_outsider(void)
{
	must(setuid(OUTSIDER));
	must(prctl(PR_SET_DUMPABLE, 1));
}

static void set_mode(mode_t mode)
{
	must(fchown(rig.file.fd, ROOT, GROUP));
	must(fchmod(rig.file.fd, mode));
}

static int open_as(uid_t user, struct mac *mac, int access)
{
	int result;

	act_as(user);
	result = mac_open_file(mac, "user's file", rig.device, access);
	act_as(ROOT);
	return result;
}

static void keep_capabilities(uint32_t set)
{
	struct __user_cap_header_struct header = { _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct sets[2] = { { .effective = set, .permitted = set } };

	must(syscall(SYS_capset, &header, sets));
}

static void expect_only_admins_ioctls_refused(void)
{
	for (unsigned long n = 0; n < IOCTLS; n++) {
		trying("%s", calls[n].name);
		expect(make_call(&rig, &rig.file, RACHPHY_IOC_INFO + n) == -EPERM,
		       calls[n].for_admin);
	}
}

static void expect_commands_refused(struct mac *mac, int error)
{
	for (int command = 1; command <= RACHPHY_CMD_MAX; command++) {
		trying("%s", command_names[command]);
		expect(send_command(&rig, mac, command), error);
	}
}

static void expect_all_refused(void)
{
	struct sockaddr_nl with_group = { AF_NETLINK, .nl_groups = 1U << (mac_group() - 1) };
	struct mac mac;

	expect(faulty(open(CONTROL, O_RDWR)), -EPERM);
	mac_open_socket(&mac, "stranger");
	require(mac_group() <= 32);
	expect(faulty(bind(mac.fd, (struct sockaddr *)&with_group, sizeof(with_group))), -EPERM);
	expect(mac_join_group(&mac), -EPERM);
	expect_commands_refused(&mac, -EPERM);
	/* Nor does it help to have been handed an administrator's socket or file. */
	expect_commands_refused(&rig.socket, -EPERM);
	expect_only_admins_ioctls_refused();
}

static void as_root_without_it(void)
{
	keep_capabilities(~NET_ADMIN);
	expect_all_refused();
}

static void as_user_with_it(void)
{
	struct mac mac;

	must(prctl(PR_SET_KEEPCAPS, 1));
	become_outsider();
	keep_capabilities(NET_ADMIN);
	must(open(CONTROL, O_RDWR));
	mac_open_socket(&mac, "administrator");
	expect(mac_join_group(&mac), 0);
	for (int command = 1; command <= RACHPHY_CMD_MAX; command++)
		require(send_command(&rig, &mac, command) != -EPERM);
	for (unsigned long n = 0; n < IOCTLS; n++)
		require(make_call(&rig, &rig.file, RACHPHY_IOC_INFO + n) != -EPERM);
}

/* So that it is the capability that decides, and not the file's mode. */
static void expect_with_open_control(void (*trial)(void))
{
	bool passed;

	rig_open(&rig, RACHPHY_MODE_EUTRA);
	must(chmod(CONTROL, 0666));
	passed = passes_in_child(trial);
	must(chmod(CONTROL, 0600));
	require(passed);
}

void check_capability(void)
{
	expect_with_open_control(as_root_without_it);
	expect_with_open_control(as_user_with_it);
}

static void as_root_of_a_namespace(void)
{
	struct mac mac;

	/* The guest runs its command in a chroot, where nobody may make a user namespace. */
	must(chroot("/proc/1/root"));
	become_outsider();
	must(unshare(CLONE_NEWUSER));
	keep_capabilities(~0U);
	expect_all_refused();

	/* In a network of its own it may join the group, but nothing comes. */
	must(unshare(CLONE_NEWNET));
	mac_open_socket(&mac, "stranger");
	expect(mac_join_group(&mac), 0);
	expect_commands_refused(&mac, -ENOENT);
	expect(submit_episodes(&rig, &rig.file), 0);
	expect(cancel(&rig, &rig.file, 0), 0);
	rig_play(&rig);
	mac_receive(&mac);
	expect(mac.statuses, 0);
}

void check_user_namespace(void)
{
	struct mac monitor;

	mac_open_socket(&monitor, "monitor");
	expect(mac_join_group(&monitor), 0);
	expect_with_open_control(as_root_of_a_namespace);
	mac_receive(&monitor);
	require(monitor.statuses);
}

void check_file_modes(void)
{
	struct mac mac;

	rig_open(&rig, RACHPHY_MODE_FDD);
	expect(open_as(MEMBER, &mac, O_RDONLY), -EACCES);
	set_mode(0660);
	expect(open_as(OUTSIDER, &mac, O_RDONLY), -EACCES);
	set_mode(0664);
	expect(open_as(OUTSIDER, &mac, O_RDWR), -EACCES);
	expect(open_as(OUTSIDER, &mac, O_RDONLY), 0);
	act_as(OUTSIDER);
	expect(make_call(&rig, &mac, RACHPHY_IOC_INFO), 0);
	expect(submit_episodes(&rig, &mac), -EBADF);

	act_as(MEMBER);
	expect(mac_open_file(&mac, "member", rig.device, O_RDWR), 0);
	expect(submit_episodes(&rig, &mac), 0);
	rig_expect_success(&rig, &mac);
}

/* A client fails the check by itself if it sees any event of another's request. */
static void meddle(struct mac *stranger, uint64_t id)
{
	bool has_packets = rig.episode->mode == RACHPHY_MODE_CPCH;

	expect(submit_episodes(&rig, stranger), 0);
	expect(cancel(&rig, stranger, id), -ENOENT);
	expect(cancel(&rig, stranger, 0), 0);
	expect(end_packet(&rig, stranger, id), has_packets ? -ENOENT : -EOPNOTSUPP);
}

static void leave_with_a_request(void)
{
	struct mac file, socket;

	expect(open_as(SECOND_MEMBER, &file, O_RDWR), 0);
	mac_open_socket(&socket, "leaver");
	expect(submit_episodes(&rig, &file), 0);
	expect(submit_episodes(&rig, &socket), 0);
	close(file.fd);
	close(socket.fd);
}

static void access_among_strangers(uint32_t mode, bool by_netlink)
{
	struct rachphy_subscribe statuses = { sizeof(statuses), 1 << RACHPHY_EVENT_TYPE_STATUS };
	struct mac owner, stranger;

	trying("mode %u by %s", mode, by_netlink ? "netlink" : "ioctl");
	rig_open(&rig, mode);
	set_mode(0660);
	if (by_netlink)
		mac_open_socket(&owner, "owner");
	else
		expect(open_as(MEMBER, &owner, O_RDWR), 0);
	expect(open_as(SECOND_MEMBER, &stranger, O_RDWR), 0);
	expect(make_call(&rig, &stranger, RACHPHY_IOC_SUBSCRIBE), 0);
	expect(mac_ioctl(&stranger, RACHPHY_IOC_SUBSCRIBE, &statuses), -EINVAL);

	expect(submit_episodes(&rig, &owner), 0);
	meddle(&stranger, owner.last_id);
	meddle(&rig.socket, owner.last_id);
	leave_with_a_request();
	rig_expect_success(&rig, &owner);
	mac_receive(&stranger);
	mac_receive(&rig.socket);
	require(stranger.statuses == 1 && rig.socket.statuses == 1);
	close(stranger.fd);
	close(owner.fd);
	rig_close(&rig);
}

void check_strangers(void)
{
	for (uint32_t mode = 0; mode < MODES; mode++) {
		access_among_strangers(mode, false);
		access_among_strangers(mode, true);
	}
}

/* Returns how many files @user could open, and the last of them in @last. */
static int open_all(uid_t user, struct mac *last)
{
	struct mac mac;
	int count = 0;

	act_as(user);
	for (; count <= ADMIN_FILES && !mac_open_file(&mac, "one", rig.device, O_RDWR); count++)
		*last = mac;
	expect(mac.fd, -EUSERS);
	act_as(ROOT);
	return count;
}

void check_file_limits(void)
{
	struct mac users = { 0 }, admins = { 0 };

	rig_open(&rig, RACHPHY_MODE_EUTRA);
	set_mode(0660);
	expect(open_all(MEMBER, &users), ONE_USERS_FILES);
	expect(open_all(SECOND_MEMBER, &users), ONE_USERS_FILES);
	expect(open_all(THIRD_MEMBER, &users), 0);
	expect(open_all(ROOT, &admins), ADMIN_FILES - 1);
	close(users.fd);
	expect(open_all(ROOT, &admins), 0);
	expect(open_all(THIRD_MEMBER, &users), 1);
	expect(submit_episodes(&rig, &admins), 0);
	rig_expect_success(&rig, &admins);
}

static struct sockaddr_nl port = { AF_NETLINK, .nl_pid = 0x7e57 };
static struct mac heir;
static atomic_int heirs_thread;

/* It is woken from within the old socket's close(), and has the processor until it is done. */
static void *inherit_port(void *unused)
{
	int sender = must(socket(AF_NETLINK, SOCK_RAW, NETLINK_GENERIC));
	struct nlmsghdr nothing = { sizeof(nothing), NLMSG_NOOP };

	must(sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }));
	heirs_thread = gettid();
	while (sendto(sender, &nothing, sizeof(nothing), 0, (struct sockaddr *)&port,
		      sizeof(port)) > 0)
		continue;
	must(bind(heir.fd, (struct sockaddr *)&port, sizeof(port)));
	expect(submit_episodes(&rig, &heir), 0);
	return NULL;
}

/* A socket's port is free for another before the module is told that it was closed. */
void check_port_reuse(void)
{
	pthread_t thread;
	struct mac old;
	cpu_set_t one;

	CPU_ZERO(&one);
	CPU_SET(0, &one);
	must(sched_setaffinity(0, sizeof(one), &one));
	rig_open(&rig, RACHPHY_MODE_EUTRA);
	mac_open_socket(&old, "old");
	mac_open_socket(&heir, "heir");
	must(bind(old.fd, (struct sockaddr *)&port, sizeof(port)));
	expect(submit_episodes(&rig, &old), 0);

	expect(pthread_create(&thread, NULL, inherit_port, NULL), 0);
	while (!heirs_thread || !is_asleep(heirs_thread))
		usleep(1000);
	close(old.fd);
	expect(pthread_join(thread, NULL), 0);
	rig_expect_success(&rig, &heir);
}
