// SPDX-License-Identifier: GPL-2.0-only
/* Runs a program of the system, whose folder need not be on the PATH */

#include <limits.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "util/program.h"
#include "util/util.h"

/* The program itself says why it fails. */
bool program_succeeds(char *const argv[])
{
	char path[PATH_MAX];
	int status;
	pid_t pid;

	compose(path, sizeof(path), "/sbin/%s", *argv);
	if (posix_spawnp(&pid, *argv, NULL, NULL, argv, environ) &&
	    posix_spawn(&pid, path, NULL, NULL, argv, environ))
		return false;

	return waitpid(pid, &status, 0) == pid && !status;
}
