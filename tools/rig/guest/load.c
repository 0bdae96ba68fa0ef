// SPDX-License-Identifier: GPL-2.0-only
/*
 * load SEED OPERATIONS WORKER...
 *
 * Runs the workers at once, each for so many operations or until SIGTERM:
 *
 *   picture:DEVICE      writes a picture whose bytes are all the same, and reads
 *                       one back, which must not be torn
 *   noise:FILE          writes 16 random bytes
 *   set:FILE=A|B|...    writes one of the values
 *   drain:FILE          reads what there is
 *
 * A worker keeps its file open for a few operations, and then opens it again.
 * At the end it prints how many went well, and each errno that it met.
 */
#define _GNU_SOURCE
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define MAX_ERRNO	256

static atomic_int stopped;

static void stop(int number)
{
	stopped = 1;
}

static int picture(int fd, char *values)
{
	unsigned char bytes[128];
	ssize_t len;

	memset(bytes, random(), sizeof(bytes));
	if (pwrite(fd, bytes, sizeof(bytes), 0) < 0)
		return -1;

	/* The last byte has spare bits. */
	len = pread(fd, bytes, sizeof(bytes), 0);
	if (len >= 0 && (len <= 2 || memcmp(bytes, bytes + 1, len - 2))) {
		errno = EILSEQ;
		return -1;
	}
	return len;
}

static int noise(int fd, char *values)
{
	unsigned char bytes[16];

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = random();
	lseek(fd, 0, SEEK_SET);
	return write(fd, bytes, sizeof(bytes));
}

static int set(int fd, char *values)
{
	char *value = values + random() % strlen(values);

	while (value > values && value[-1] != '|')
		value--;
	lseek(fd, 0, SEEK_SET);
	return write(fd, value, strcspn(value, "|"));
}

static int drain(int fd, char *values)
{
	char bytes[4096];

	return read(fd, bytes, sizeof(bytes)) < 0 && errno != EAGAIN ? -1 : 0;
}

static const struct {
	const char *name;
	int (*operate)(int fd, char *values);
	int flags;
} kinds[] = {
	{ "picture", picture, O_RDWR },
	{ "noise", noise, O_WRONLY },
	{ "set", set, O_WRONLY },
	{ "drain", drain, O_RDONLY | O_NONBLOCK },
	{ }
};

static int work(char *values, long operations)
{
	const char *name = strsep(&values, ":");
	const char *path = strsep(&values, "=");
	bool met[MAX_ERRNO] = {};
	int fd = -1, kind = 0;
	long done = 0;

	while (kinds[kind].name && strcmp(kinds[kind].name, name))
		kind++;
	if (!kinds[kind].name || !path)
		return 2;

	for (long i = 0; i < operations && !stopped; i++) {
		bool failed;

		if (fd < 0)
			fd = open(path, kinds[kind].flags);
		failed = fd < 0 || kinds[kind].operate(fd, values) < 0;
		met[errno % MAX_ERRNO] |= failed;
		done += !failed;

		if (failed || !(random() % 8)) {
			close(fd);
			fd = -1;
		}
		/* In virtual time, a task that never sleeps would be alone for ever. */
		usleep(failed || kinds[kind].operate == drain ? 500 : random() % 20);
	}

	printf("%s: done %ld", path, done);
	for (int error = 1; error < MAX_ERRNO; error++)
		if (met[error])
			printf(", errno %d", error);
	putchar('\n');
	return 0;
}

int main(int argc, char **argv)
{
	struct sigaction action = { .sa_handler = stop };
	int status, result = 0;

	/* Below the agent, which has to get a word in. */
	setpriority(PRIO_PROCESS, 0, 10);
	setpgid(0, 0);
	sigaction(SIGTERM, &action, NULL);
	for (int i = 3; i < argc; i++) {
		pid_t pid;

		srandom(atoi(argv[1]) * 100 + i);
		pid = fork();
		if (pid < 0)
			err(1, "fork");
		if (!pid)
			return work(argv[i], atol(argv[2]));
	}

	for (int left = argc - 3; left > 0;) {
		if (stopped == 1) {
			kill(0, SIGTERM);
			stopped = 2;
		}
		if (wait(&status) > 0) {
			result |= status;
			left--;
		}
	}
	return !!result;
}
