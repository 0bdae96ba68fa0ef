// SPDX-License-Identifier: GPL-2.0-only
/*
 * A guest's first process. It loads the simulated board, and then makes system
 * calls for the rig (agent.py), or runs the program that its arguments name.
 *
 * The kernel's command line gives it SIM, the path of sim.ko if there is one;
 * SIM_ARGS, that module's parameters; and CHANNEL, the file on which the rig talks.
 *
 * In a guest that has an init of its own, "agent --serve CHANNEL" only makes the calls.
 */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/reboot.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#define MAX_DATA	(8 << 20)

struct request {
	char name[8];
	int64_t len, a, b, c;
};

struct reply {
	int64_t result, len;
};

static char data[MAX_DATA + 1];
static int64_t reply_len;

static void power_off(const char *why)
{
	if (why)
		perror(why);
	if (getpid() == 1)
		reboot(RB_POWER_OFF);
	exit(1);
}

static int64_t returning(int64_t len)
{
	reply_len = len > 0 ? len : 0;
	return len;
}

/* Closes a file, and keeps the result and errno of what was done with it. */
static int64_t closing(int fd, int64_t result)
{
	int error = errno;

	close(fd);
	errno = error;
	return result;
}

static int64_t do_open(struct request *r)
{
	return open(data, r->a | O_CLOEXEC, 0755);
}

static int64_t do_close(struct request *r)
{
	return close(r->a);
}

/* For both: a is the file, b the count, and c the offset or -1. */
static int64_t do_read(struct request *r)
{
	return returning(r->c < 0 ? read(r->a, data, r->b) : pread(r->a, data, r->b, r->c));
}

static int64_t do_write(struct request *r)
{
	return r->c < 0 ? write(r->a, data, r->b) : pwrite(r->a, data, r->b, r->c);
}

/* Reads (b = 0) or writes the data in two parts, of which the second may be unmapped (c). */
static int64_t do_vector(struct request *r)
{
	size_t half = r->len / 2;
	struct iovec parts[] = {
		{ data, half },
		{ r->c ? (void *)16 : data + half, r->len - half },
	};

	return r->b ? writev(r->a, parts, 2) : readv(r->a, parts, 2);
}

static int64_t do_lseek(struct request *r)
{
	return lseek(r->a, r->b, r->c);
}

static int64_t do_ioctl(struct request *r)
{
	reply_len = r->len;
	return ioctl(r->a, r->b, data);
}

static int64_t do_get(struct request *r)
{
	int fd = open(data, O_RDONLY);
	ssize_t got = 0, len = 0;

	if (fd < 0)
		return fd;
	while (len < MAX_DATA && (got = read(fd, data + len, MAX_DATA - len)) > 0)
		len += got;
	return closing(fd, returning(got < 0 ? got : len));
}

/* The data is a path, a NUL, and what to give to one write(). */
static int64_t do_put(struct request *r)
{
	size_t skip = strlen(data) + 1;
	int fd = open(data, O_WRONLY | r->a, 0755);

	return fd < 0 ? fd : closing(fd, write(fd, data + skip, r->len - skip));
}

static int64_t do_list(struct request *r)
{
	DIR *directory = opendir(data);
	struct dirent *entry;
	char *end = data;

	if (!directory)
		return -1;
	while ((entry = readdir(directory)))
		end = stpcpy(end, entry->d_name) + 1;
	closedir(directory);
	return returning(end - data);
}

static int64_t do_sleep(struct request *r)
{
	struct timespec time = { r->a / 1000000000, r->a % 1000000000 };

	return nanosleep(&time, NULL);
}

static pid_t spawn(char **argv, const char *input, const char *output)
{
	pid_t pid = vfork();

	if (pid)
		return pid;
	if (input) {
		dup2(open(input, O_RDONLY | O_CLOEXEC), 0);
		dup2(open(output, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666), 1);
		dup2(1, 2);
	}
	execvp(argv[0], argv);
	perror(argv[0]);
	_exit(127);
}

/* The data is strings: the file to read, the file to write, and the arguments. */
static int64_t do_spawn(struct request *r)
{
	char *words[256] = {};
	int count = 0;

	for (char *word = data; word < data + r->len && count < 255; word += strlen(word) + 1)
		words[count++] = word;
	return spawn(words + 2, words[0], words[1]);
}

static int64_t do_wait(struct request *r)
{
	int status;

	if ((r->b && kill(r->a, r->b)) || waitpid(r->a, &status, 0) < 0)
		return -1;
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static int64_t now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static int64_t do_time(struct request *r)
{
	int64_t start = now();

	r->a = do_spawn(r);
	if (do_wait(r)) {
		errno = EIO;
		return -1;
	}
	return now() - start;
}

static int64_t do_user(struct request *r)
{
	if (seteuid(0) || setgroups(0, NULL) || setegid(r->b))
		return -1;

	return seteuid(r->a);
}

static int64_t load_module(const char *path, const char *parameters)
{
	int fd = open(path, O_RDONLY);

	return fd < 0 ? fd : closing(fd, syscall(SYS_finit_module, fd, parameters, 0));
}

static int64_t do_insmod(struct request *r)
{
	return load_module(data, "");
}

static int64_t do_rmmod(struct request *r)
{
	return syscall(SYS_delete_module, data, O_NONBLOCK);
}

static int64_t do_umount(struct request *r)
{
	return umount(data);
}

static int64_t do_halt(struct request *r)
{
	power_off(NULL);
	return 0;
}

static const struct {
	const char *name;
	int64_t (*call)(struct request *r);
} calls[] = {
	{ "open", do_open }, { "close", do_close }, { "read", do_read }, { "write", do_write },
	{ "vector", do_vector }, { "lseek", do_lseek }, { "ioctl", do_ioctl }, { "get", do_get },
	{ "put", do_put }, { "list", do_list }, { "sleep", do_sleep }, { "spawn", do_spawn },
	{ "wait", do_wait }, { "user", do_user }, { "insmod", do_insmod }, { "rmmod", do_rmmod },
	{ "umount", do_umount }, { "time", do_time }, { "halt", do_halt }, { }
};

static void move_all(int channel, void *buf, size_t len, int out)
{
	for (char *pos = buf; len;) {
		ssize_t done = out ? write(channel, pos, len) : read(channel, pos, len);

		if (done <= 0)
			power_off(done ? "channel" : NULL);
		pos += done;
		len -= done;
	}
}

static void make_raw(int channel)
{
	struct termios settings;

	if (tcgetattr(channel, &settings))
		return;
	cfmakeraw(&settings);
	settings.c_cflag |= CLOCAL;
	tcsetattr(channel, TCSANOW, &settings);
}

static void serve(const char *path)
{
	struct reply reply = {};
	struct request request;
	int channel, i;

	/* A virtio port turns up a moment after the boot. */
	for (i = 0; (channel = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC)) < 0; i++) {
		if (i == 1000)
			power_off(path);
		usleep(10000);
	}
	make_raw(channel);

	for (;;) {
		move_all(channel, &reply, sizeof(reply), 1);
		move_all(channel, data, reply.len, 1);
		move_all(channel, &request, sizeof(request), 0);
		if (request.len > MAX_DATA) {
			errno = EMSGSIZE;
			power_off("request");
		}
		move_all(channel, data, request.len, 0);
		data[request.len] = 0;

		for (i = 0; calls[i].name && strcmp(calls[i].name, request.name); i++)
			;
		errno = EOPNOTSUPP;
		reply_len = 0;
		reply.result = calls[i].name ? calls[i].call(&request) : -1;
		if (reply.result < 0)
			reply.result = -errno;
		reply.len = reply_len;
	}
}

static const char *setting(const char *name)
{
	const char *value = getenv(name);

	return value ? value : "";
}

int main(int argc, char **argv)
{
	if (argc == 3 && !strcmp(argv[1], "--serve"))
		serve(argv[2]);

	if (getpid() != 1) {
		fputs("agent: runs only as the first process of a guest\n", stderr);
		return 1;
	}

	if (mount("dev", "/dev", "devtmpfs", 0, NULL) || mount("proc", "/proc", "proc", 0, NULL) ||
	    mount("sys", "/sys", "sysfs", 0, NULL) ||
	    mount("debug", "/sys/kernel/debug", "debugfs", 0, NULL))
		power_off("mount");
	if (getenv("SIM") && load_module(getenv("SIM"), setting("SIM_ARGS")))
		power_off("sim.ko");
	if (mount("run", "/run", "tmpfs", 0, NULL))
		power_off("mount");
	setenv("PATH", "/run:/usr/sbin:/usr/bin:/sbin:/bin:/", 1);

	if (argc > 1)
		waitpid(spawn(argv + 1, NULL, NULL), NULL, 0);
	else
		serve(setting("CHANNEL"));
	power_off(NULL);
}
