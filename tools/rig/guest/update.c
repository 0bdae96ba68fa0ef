// SPDX-License-Identifier: GPL-2.0-only
/*
 * update WAY COUNT [DELAY_NS GPIOCHIP CE CL DI SPIDEV]
 *
 * Sends COUNT random pictures to an LC75847 in 1/4 duty, in one of three ways:
 *
 *   driver    a write to /dev/lc758xx
 *   gpiochip  bit-banging: set DI, wait, raise CL, wait, lower CL
 *   spidev    SPIDEV, with CE on a GPIO line
 *
 * It prints the system calls of the last update, and the median processor time
 * of an update in nanoseconds.
 */
#define _GNU_SOURCE
#include <err.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define ADDRESS		0x85
#define FRAMES		4
#define FRAME_BYTES	16
#define BITMAP_BYTES	53
#define MAX_COUNT	1000

enum { CE, CL, DI, LINES };

static int device, lines[LINES];
static long calls, delay_ns;
static uint8_t frames[FRAMES][FRAME_BYTES];

static void counted(long result)
{
	if (result < 0)
		err(1, "update");
	calls++;
}

static int64_t now(clockid_t clock)
{
	struct timespec time;

	clock_gettime(clock, &time);
	return time.tv_sec * 1000000000LL + time.tv_nsec;
}

/* The vDSO answers, so this is no system call. */
static void delay(void)
{
	if (delay_ns)
		for (int64_t end = now(CLOCK_MONOTONIC) + delay_ns; now(CLOCK_MONOTONIC) < end;)
			;
}

static void set(int line, int level)
{
	struct gpio_v2_line_values values = { .bits = level, .mask = 1 };

	counted(ioctl(lines[line], GPIO_V2_LINE_SET_VALUES_IOCTL, &values));
}

static void bit_bang(const uint8_t *bytes, int len)
{
	for (int i = 0; i < 8 * len; i++) {
		set(DI, bytes[i / 8] >> i % 8 & 1);
		delay();
		set(CL, 1);
		delay();
		set(CL, 0);
	}
}

static void spi_write(const uint8_t *bytes, int len)
{
	uint8_t reversed[FRAME_BYTES] = {};

	for (int i = 0; i < 8 * len; i++)
		reversed[i / 8] |= (bytes[i / 8] >> i % 8 & 1) << (7 - i % 8);
	counted(write(device, reversed, len));
}

static void send_frames(void (*send)(const uint8_t *bytes, int len))
{
	for (int i = 0; i < FRAMES; i++) {
		send(&(uint8_t){ ADDRESS }, 1);
		delay();
		set(CE, 1);
		send(frames[i], FRAME_BYTES);
		set(CE, 0);
	}
}

/* Thirteen bytes of each frame are display data; the last holds the direction data. */
static void make_picture(void)
{
	static const uint8_t directions[FRAMES] = { 0x00, 0x80, 0x40, 0xc0 };

	for (int i = 0; i < FRAMES; i++) {
		for (int byte = 0; byte < 13; byte++)
			frames[i][byte] = random();
		frames[i][FRAME_BYTES - 1] = directions[i];
	}
}

static int must_open(const char *path)
{
	int fd = open(path, O_RDWR);

	if (fd < 0)
		err(1, "%s", path);
	return fd;
}

static void request_lines(char **args, int count)
{
	int chip = must_open(args[0]);

	for (int line = 0; line < count; line++) {
		struct gpio_v2_line_request request = {
			.offsets = { atoi(args[1 + line]) },
			.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
			.num_lines = 1,
		};

		counted(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request));
		lines[line] = request.fd;
	}
}

static int compare(const void *a, const void *b)
{
	const int64_t *left = a, *right = b;

	return (*left > *right) - (*left < *right);
}

int main(int argc, char **argv)
{
	void (*send)(const uint8_t *bytes, int len) = NULL;
	int count = argc > 2 ? atoi(argv[2]) : 0;
	static int64_t times[MAX_COUNT];

	if (count < 1 || count > MAX_COUNT || argc != (strcmp(argv[1], "driver") ? 9 : 3))
		errx(2, "usage: update WAY COUNT [DELAY_NS GPIOCHIP CE CL DI SPIDEV]");

	delay_ns = argc > 3 ? atol(argv[3]) : 0;
	if (!strcmp(argv[1], "driver")) {
		device = must_open("/dev/lc758xx");
	} else if (!strcmp(argv[1], "spidev")) {
		device = must_open(argv[8]);
		request_lines(argv + 4, 1);
		send = spi_write;
	} else {
		request_lines(argv + 4, LINES);
		send = bit_bang;
	}

	for (int i = 0; i < count; i++) {
		uint8_t bitmap[BITMAP_BYTES];

		make_picture();
		for (int byte = 0; byte < BITMAP_BYTES; byte++)
			bitmap[byte] = random();

		calls = 0;
		times[i] = -now(CLOCK_THREAD_CPUTIME_ID);
		if (send)
			send_frames(send);
		else
			counted(pwrite(device, bitmap, sizeof(bitmap), 0));
		times[i] += now(CLOCK_THREAD_CPUTIME_ID);
	}

	qsort(times, count, sizeof(*times), compare);
	printf("%ld %lld\n", calls, (long long)times[count / 2]);
	return 0;
}
