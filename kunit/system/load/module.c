// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "module.h"
#include "util/memory.h"

static void *image;
static struct stat status;

static void read_image(void)
{
	char *path = xasprintf("%s/rachphy.ko", getenv("RACHPHY_MODULES") ?: ".");
	int fd = open(path, O_RDONLY);

	if (fd < 0 || fstat(fd, &status))
		err(1, "%s", path);
	image = xcalloc(status.st_size, 1);
	if (read(fd, image, status.st_size) != status.st_size)
		err(1, "%s", path);
	close(fd);
	free(path);
}

void module_load(const char *simd)
{
	char *parameters = simd ? xasprintf("simd=%s", simd) : NULL;

	if (!image)
		read_image();
	if (syscall(SYS_init_module, image, status.st_size, parameters ?: ""))
		err(1, "loading the module");
	free(parameters);
}

bool module_try_unload(void)
{
	if (!syscall(SYS_delete_module, "rachphy", O_NONBLOCK))
		return true;
	if (errno != EWOULDBLOCK)
		err(1, "unloading the module");
	return false;
}
