// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping the chip equal to the state. All use of the bus goes through here.
 *
 * From an error until a try has gone well, the bus is failing. A caller who can be told
 * of an error may still use it. All others leave it alone, and the tries do their work:
 * they send the state, and then have the front ends catch up.
 */

#include <linux/ktime.h>

#include "bus/bus.h"
#include "core.h"

/* The waits before the tries. Each is twice the one before, up to the longest. */
#define LC758XX_FIRST_HEAL_MS	20U
#define LC758XX_LONGEST_HEAL_MS	10240U

static void warn_if_slow(struct lc758xx *lcd)
{
	s64 ms = ktime_ms_delta(ktime_get(), lcd->bus->started);

	if (ms < LC758XX_MAX_UPDATE_MS || lcd->warned_slow)
		return;

	lcd->warned_slow = true;
	dev_warn(lcd->dev, "an update took %lld ms; over %d ms, the picture may flicker\n",
		 ms, LC758XX_MAX_UPDATE_MS);
}

static int send_frames(struct lc758xx *lcd, const struct lc758xx_state *state)
{
	struct lc758xx_frame frames[LC758XX_MAX_FRAMES], changed[LC758XX_MAX_FRAMES];
	struct lc758xx_target target = lc758xx_target_at(lcd->setup.chip->address);
	const struct lc758xx_format *format = state->format;
	bool known = lcd->sent_format == format;
	unsigned int count = 0;
	int ret;

	lc758xx_encode(&lcd->setup, state, frames);
	for (unsigned int i = 0; i < format->num_frames; i++)
		if (!known || memcmp(&frames[i], &lcd->sent[i], sizeof(frames[i])))
			changed[count++] = frames[i];
	if (!count)
		return 0;

	/* After an error, any of the frames may have arrived. */
	if (state->power_save)
		lcd->sent_asleep = true;
	lcd->sent_format = NULL;
	if (lc758xx_full_updates(lcd, format))
		ret = lcd->bus->write(lcd->bus, target, frames, format->num_frames);
	else
		ret = lcd->bus->write(lcd->bus, target, changed, count);
	if (ret)
		return ret;

	memcpy(lcd->sent, frames, format->num_frames * sizeof(frames[0]));
	lcd->sent_format = format;
	lcd->sent_asleep = state->power_save;
	warn_if_slow(lcd);

	return 0;
}

/* BU and the ports' functions may be in two frames, and the chip must never hold both. */
static int send_awake_without_pulses(struct lc758xx *lcd, const struct lc758xx_state *state)
{
	struct lc758xx_state step = *state;

	step.power_save = false;
	memset(step.functions, LC758XX_LEVEL, sizeof(step.functions));

	return send_frames(lcd, &step);
}

/**
 * lc758xx_send() - make the chip equal to a state, without adopting that state
 * @lcd: the display, locked
 * @state: the state
 *
 * Return: 0 once the frames that differ are on the wire, or the bus's error.
 */
int lc758xx_send(struct lc758xx *lcd, const struct lc758xx_state *state)
{
	int ret;

	lockdep_assert_held(&lcd->lock);

	/* On a failing bus, the chip may have pulses that the state has given up. */
	if (state->power_save != lcd->sent_asleep &&
	    (lcd->failing || lc758xx_has_pulses(&lcd->state))) {
		ret = send_awake_without_pulses(lcd, state);
		if (ret)
			return ret;
	}

	return send_frames(lcd, state);
}

/**
 * lc758xx_send_all() - like lc758xx_send(), for a chip that may have lost its memory
 * @lcd: the display, locked
 * @state: the state
 *
 * Return: 0 once every frame is on the wire, or the bus's error.
 */
int lc758xx_send_all(struct lc758xx *lcd, const struct lc758xx_state *state)
{
	lcd->sent_format = NULL;

	return lc758xx_send(lcd, state);
}

/**
 * lc758xx_send_foreign() - send a frame that is not the state's; the next commit sends all
 * @lcd: the display, locked and running
 * @address: any address
 * @frame: any frame
 *
 * The chip is in doubt, so the frame goes at the pace of the slowest.
 *
 * Return: 0, -EADDRINUSE if the address is a neighbour's, or the bus's error.
 */
int lc758xx_send_foreign(struct lc758xx *lcd, u8 address, const struct lc758xx_frame *frame)
{
	const struct lc758xx_target target = { address, LC758XX_SLOW_BUS_HZ };

	lockdep_assert_held(&lcd->lock);
	lcd->sent_format = NULL;

	return lcd->bus->write(lcd->bus, target, frame, 1);
}

/**
 * lc758xx_bus_is_direct() - tell whether frames go out without a controller's help
 * @lcd: the display
 *
 * Return: true on GPIO lines that are registers, whose writes need no lock that sleeps.
 */
bool lc758xx_bus_is_direct(const struct lc758xx *lcd)
{
	return lcd->bus->direct;
}

/**
 * lc758xx_is_a_neighbours() - tell whether another display on the same CE has an address
 * @lcd: the display, locked
 * @address: the address
 *
 * Return: true if lc758xx_send_foreign() would refuse it.
 */
bool lc758xx_is_a_neighbours(struct lc758xx *lcd, u8 address)
{
	lockdep_assert_held(&lcd->lock);

	/* A write of no frames moves no line. */
	return lcd->bus->claim &&
	       lcd->bus->write(lcd->bus, lc758xx_target_at(address), NULL, 0) == -EADDRINUSE;
}

/**
 * lc758xx_heal_on_error() - take note of how a use of the bus has gone
 * @lcd: the display, locked
 * @error: its result
 *
 * After an error the chip may hold half a picture, and CE may be high. The log gets
 * one line until the bus has worked again, and none if its controller is unplugged.
 *
 * Return: @error.
 */
int lc758xx_heal_on_error(struct lc758xx *lcd, int error)
{
	lockdep_assert_held(&lcd->lock);

	if (!error) {
		if (lcd->failing)
			mod_delayed_work(lc758xx_wq, &lcd->heal_work, 0);
		return 0;
	}

	if (!lcd->heal_ms && error != -ENODEV)
		dev_err(lcd->dev, "the bus failed with %d; trying until it works\n", error);
	if (!lcd->failing)
		lcd->heal_ms = clamp(2 * lcd->heal_ms, LC758XX_FIRST_HEAL_MS,
				     LC758XX_LONGEST_HEAL_MS);
	lcd->failing = true;
	lcd->sent_format = NULL;
	queue_delayed_work(lc758xx_wq, &lcd->heal_work, msecs_to_jiffies(lcd->heal_ms));

	return error;
}

static void heal_work(struct work_struct *work)
{
	struct lc758xx *lcd = container_of(work, struct lc758xx, heal_work.work);
	int ret;

	guard(mutex)(&lcd->lock);
	if (!lcd->running)
		return;

	ret = lc758xx_send(lcd, &lcd->state);
	lcd->failing = false;
	if (!lc758xx_heal_on_error(lcd, ret))
		raw_notifier_call_chain(&lcd->events, LC758XX_HEALED, NULL);
	if (!lcd->failing)
		lcd->heal_ms = 0;
}

/* Until the last frame is in, the chip holds a mix of two numberings: keep that off the glass. */
static int send_new_duty_blank(struct lc758xx *lcd, const struct lc758xx_state *next)
{
	struct lc758xx_state step = lcd->state;
	int ret;

	step.blank = true;
	ret = lc758xx_send(lcd, &step);
	if (ret)
		return ret;

	step = *next;
	step.blank = true;
	step.leaving = lcd->state.format;

	return lc758xx_send(lcd, &step);
}

/**
 * lc758xx_draft() - start a change
 * @lcd: the display, locked
 *
 * Return: a copy of the state, which lasts until the next call or the unlock.
 */
struct lc758xx_state *lc758xx_draft(struct lc758xx *lcd)
{
	lockdep_assert_held(&lcd->lock);
	*lcd->draft = lcd->state;

	return lcd->draft;
}

/**
 * lc758xx_commit() - send the draft and adopt it
 * @lcd: the display, locked
 *
 * Return: 0 once the frames are on the wire. After an error the state is as it
 * was, and the chip is brought back to it.
 */
int lc758xx_commit(struct lc758xx *lcd)
{
	const struct lc758xx_state *next = lcd->draft;
	bool was_shown = lc758xx_is_shown(lcd);
	int ret = 0;

	lockdep_assert_held(&lcd->lock);

	if (lcd->running) {
		if (next->format != lcd->state.format)
			ret = send_new_duty_blank(lcd, next);
		if (!ret)
			ret = lc758xx_send(lcd, next);
		if (lc758xx_heal_on_error(lcd, ret))
			return ret;
	}

	lcd->state = *next;
	if (!was_shown && lc758xx_is_shown(lcd))
		raw_notifier_call_chain(&lcd->events, LC758XX_SHOWN, NULL);

	return 0;
}

/**
 * lc758xx_commit_anyway() - adopt the draft even if it can only be sent later
 * @lcd: the display, locked
 *
 * This is for the consumers of LEDs, GPIO lines, PWM and the clock. Most have no one to
 * tell of an error, and never ask again.
 */
void lc758xx_commit_anyway(struct lc758xx *lcd)
{
	if (lcd->failing || lc758xx_commit(lcd))
		lcd->state = *lcd->draft;
}

/**
 * lc758xx_set_refresh() - start, restart or stop sending every frame at intervals
 * @lcd: the display, locked
 * @ms: the interval, or 0
 */
void lc758xx_set_refresh(struct lc758xx *lcd, unsigned int ms)
{
	lockdep_assert_held(&lcd->lock);

	lcd->refresh_ms = ms;
	if (ms)
		mod_delayed_work(lc758xx_wq, &lcd->refresh_work, msecs_to_jiffies(ms));
}

static void refresh_work(struct work_struct *work)
{
	struct lc758xx *lcd = container_of(work, struct lc758xx, refresh_work.work);

	guard(mutex)(&lcd->lock);
	if (!lcd->running || !lcd->refresh_ms)
		return;

	if (!lcd->failing)
		lc758xx_heal_on_error(lcd, lc758xx_send_all(lcd, &lcd->state));
	lc758xx_set_refresh(lcd, lcd->refresh_ms);
}

/**
 * lc758xx_init_works() - prepare refreshing and healing
 * @lcd: a new display
 */
void lc758xx_init_works(struct lc758xx *lcd)
{
	INIT_DELAYED_WORK(&lcd->refresh_work, refresh_work);
	INIT_DELAYED_WORK(&lcd->heal_work, heal_work);
}

/**
 * lc758xx_cancel_works() - end refreshing and healing
 * @lcd: a display that will not run again
 */
void lc758xx_cancel_works(struct lc758xx *lcd)
{
	cancel_delayed_work_sync(&lcd->refresh_work);
	cancel_delayed_work_sync(&lcd->heal_work);
}

/**
 * lc758xx_read_keys() - read the keys, if the chip asks for that
 * @lcd: the display, locked and running
 * @dout: the line that DO is on
 * @bits: set to what was read, with KD1 in bit 0
 *
 * Return: false if the chip does not ask, or the bus is failing.
 */
bool lc758xx_read_keys(struct lc758xx *lcd, struct gpio_desc *dout, u32 *bits)
{
	int ret;

	lockdep_assert_held(&lcd->lock);

	if (lcd->failing)
		return false;

	ret = lcd->bus->read(lcd->bus, lcd->setup.chip->key_address, dout, bits);
	if (ret == -ENODATA)
		return false;

	return !lc758xx_heal_on_error(lcd, ret);
}
