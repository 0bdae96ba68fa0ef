// SPDX-License-Identifier: GPL-2.0-only
/* A display's settings in sysfs. See Documentation/ABI/testing/sysfs-class-misc-lc758xx. */

#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../pure/layout.h"
#include "../pure/settings.h"
#include "front.h"

/**
 * struct lc758xx_attribute - an attribute, whose functions run with the display locked
 * @attr: the attribute
 * @print: prints its value, and returns the length
 * @change: puts what was written into the draft, which is then committed
 */
struct lc758xx_attribute {
	struct device_attribute attr;
	int (*print)(struct lc758xx *lcd, char *buf);
	int (*change)(struct lc758xx *lcd, const char *buf, struct lc758xx_state *next);
};

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);

	guard(mutex)(&lcd->lock);

	return container_of(attr, struct lc758xx_attribute, attr)->print(lcd, buf);
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct lc758xx_attribute *setting = container_of(attr, struct lc758xx_attribute, attr);
	struct lc758xx *lcd = lc758xx_from_misc(dev);
	int ret;

	guard(mutex)(&lcd->lock);
	ret = setting->change(lcd, buf, lc758xx_draft(lcd));
	if (ret)
		return ret;

	ret = lc758xx_commit(lcd);
	if (ret)
		return ret;

	return count;
}

/* The print() of an attribute that needs only a format. */
#define LC758XX_PRINT(name, ...)				\
static int name##_print(struct lc758xx *lcd, char *buf)		\
{								\
	return sysfs_emit(buf, __VA_ARGS__);			\
}

LC758XX_PRINT(model, "%s\n", lcd->setup.chip->name)
LC758XX_PRINT(label, "%s\n", lcd->label)
LC758XX_PRINT(segments, "%u\n", lc758xx_segments(lcd->state.format))
LC758XX_PRINT(layout_evidence, "%s\n", lc758xx_evidence_names[lcd->state.format->evidence])
LC758XX_PRINT(bias, "1/%u\n", lcd->setup.chip->bias[lcd->state.bias])
LC758XX_PRINT(bias_available, "1/2 1/3\n")
LC758XX_PRINT(contrast, "%u\n", lcd->state.contrast)
LC758XX_PRINT(max_contrast, "%u\n", lcd->setup.chip->contrast->max)
LC758XX_PRINT(power_save, "%d\n", lcd->state.power_save)
LC758XX_PRINT(blank, "%d\n", lcd->state.blank)
LC758XX_PRINT(ports, "0x%lx\n", lcd->state.levels)
LC758XX_PRINT(num_ports, "%u\n", lcd->setup.num_ports)
LC758XX_PRINT(frame_rate_hz, "%u\n", lcd->frame_rates_hz.values[lcd->state.frame_rate])
LC758XX_PRINT(blink_period_ms, "%u\n", lcd->blink_periods_ms.values[lcd->state.blink_rate])
LC758XX_PRINT(refresh_ms, "%u\n", lcd->refresh_ms)
LC758XX_PRINT(full_updates, "%d\n", lc758xx_full_updates(lcd, lcd->state.format))

static int layout_print(struct lc758xx *lcd, char *buf)
{
	BUILD_BUG_ON(PAGE_SIZE <= LC758XX_MAX_LAYOUT_BYTES);

	return lc758xx_layout_save(lcd->setup.chip, lcd->setup.formats, (u8 *)buf);
}

/* "1/4" or "4". Returns 0 for anything else. */
static unsigned int parse_denominator(const char *buf)
{
	u8 value;

	if (kstrtou8(buf + str_has_prefix(buf, "1/"), 10, &value))
		return 0;

	return value;
}

static int emit_duty(char *buf, int at, const struct lc758xx_format *format, char end)
{
	if (format->commons == 1)
		return sysfs_emit_at(buf, at, "static%c", end);

	return sysfs_emit_at(buf, at, "1/%u%c", format->commons, end);
}

static int duty_print(struct lc758xx *lcd, char *buf)
{
	return emit_duty(buf, 0, lcd->state.format, '\n');
}

static int duty_available_print(struct lc758xx *lcd, char *buf)
{
	const struct lc758xx_format *format;
	int len = 0;

	for (format = lcd->setup.formats; format->num_frames; format++)
		len += emit_duty(buf, len, format, format[1].num_frames ? ' ' : '\n');

	return len;
}

static int duty_change(struct lc758xx *lcd, const char *buf, struct lc758xx_state *next)
{
	unsigned int commons = sysfs_streq(buf, "static") ? 1 : parse_denominator(buf);
	const struct lc758xx_format *format = lc758xx_find_duty(lcd->setup.formats, commons);

	if (!format)
		return -EINVAL;

	/* The D numbers of digits and icons hold for one duty only. */
	if (format != next->format && !bitmap_empty(lcd->claimed, LC758XX_MAX_SEGMENTS))
		return -EBUSY;

	lc758xx_change_duty(next, format);

	return 0;
}

static int bias_change(struct lc758xx *lcd, const char *buf, struct lc758xx_state *next)
{
	unsigned int bias = parse_denominator(buf);

	for (next->bias = 0; next->bias < ARRAY_SIZE(lcd->setup.chip->bias); next->bias++)
		if (bias == lcd->setup.chip->bias[next->bias])
			return 0;

	return -EINVAL;
}

static int contrast_change(struct lc758xx *lcd, const char *buf, struct lc758xx_state *next)
{
	return kstrtou8(buf, 10, &next->contrast);
}

/* The supply is asked before the lock is taken, as one of the ports may be its switch. */
static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);
	u8 step;

	if (kstrtou8(buf, 10, &step) || step > lcd->setup.chip->contrast->max ||
	    step < lc758xx_min_contrast(lcd))
		return -EINVAL;

	return setting_store(dev, attr, buf, count);
}

static int power_save_change(struct lc758xx *lcd, const char *buf, struct lc758xx_state *next)
{
	return kstrtobool(buf, &next->power_save);
}

static int blank_change(struct lc758xx *lcd, const char *buf, struct lc758xx_state *next)
{
	return kstrtobool(buf, &next->blank);
}

static int ports_change(struct lc758xx *lcd, const char *buf, struct lc758xx_state *next)
{
	if (kstrtoul(buf, 0, &next->levels) || next->levels >> lcd->setup.num_ports)
		return -EINVAL;
	if ((next->levels ^ lcd->state.levels) & lc758xx_held_ports(lcd))
		return -EBUSY;

	return 0;
}

static int emit_rates(char *buf, const struct lc758xx_rates *rates)
{
	int len = 0;

	for (u32 rate = lc758xx_next_rate(rates, 0), next; rate; rate = next) {
		next = lc758xx_next_rate(rates, rate);
		len += sysfs_emit_at(buf, len, "%u%c", rate, next ? ' ' : '\n');
	}

	return len;
}

static int choose_rate(const char *buf, const struct lc758xx_rates *rates, u8 *index)
{
	u32 wanted;

	if (kstrtou32(buf, 10, &wanted) || !wanted)
		return -EINVAL;

	*index = lc758xx_nearest_rate(rates, wanted);

	return 0;
}

static int frame_rate_hz_available_print(struct lc758xx *lcd, char *buf)
{
	return emit_rates(buf, &lcd->frame_rates_hz);
}

static int frame_rate_hz_change(struct lc758xx *lcd, const char *buf, struct lc758xx_state *next)
{
	return choose_rate(buf, &lcd->frame_rates_hz, &next->frame_rate);
}

static int blink_period_ms_available_print(struct lc758xx *lcd, char *buf)
{
	return emit_rates(buf, &lcd->blink_periods_ms);
}

static int blink_period_ms_change(struct lc758xx *lcd, const char *buf, struct lc758xx_state *next)
{
	return choose_rate(buf, &lcd->blink_periods_ms, &next->blink_rate);
}

/* In both directions, bit n of the list is pin Sn. */
static int blink_print(struct lc758xx *lcd, char *buf)
{
	DECLARE_BITMAP(pins, 64);

	bitmap_from_u64(pins, lcd->state.blink << 1);

	return sysfs_emit(buf, "%*pbl\n", LC758XX_BLINK_PINS + 1, pins);
}

static int blink_change(struct lc758xx *lcd, const char *buf, struct lc758xx_state *next)
{
	const struct lc758xx_format *format = next->format;
	DECLARE_BITMAP(pins, LC758XX_BLINK_PINS + 1);
	unsigned int n;

	if (bitmap_parselist(buf, pins, LC758XX_BLINK_PINS + 1))
		return -EINVAL;

	next->blink = 0;
	for_each_set_bit(n, pins, LC758XX_BLINK_PINS + 1) {
		if (!n || n > lc758xx_field_width(format, LC758XX_BD) || n > format->pins ||
		    lc758xx_other_use(&lcd->setup, format, n * format->commons))
			return -EINVAL;
		next->blink |= BIT_ULL(n - 1);
	}

	return 0;
}

/* These two are no part of the state, so they send nothing. */
static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);
	u32 ms;

	if (kstrtou32(buf, 10, &ms) || ms > LC758XX_MAX_REFRESH_MS)
		return -EINVAL;

	guard(mutex)(&lcd->lock);
	lc758xx_set_refresh(lcd, ms);

	return count;
}

static ssize_t full_updates_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);

	guard(mutex)(&lcd->lock);
	if (kstrtobool(buf, &lcd->full_updates))
		return -EINVAL;

	lcd->full_updates_set = true;

	return count;
}

#define LC758XX_SETTING(name, mode, store, change)	\
	struct lc758xx_attribute name##_setting = {	\
		__ATTR(name, mode, setting_show, store), name##_print, change }
#define LC758XX_RO(name)	LC758XX_SETTING(name, 0444, NULL, NULL)
#define LC758XX_RW(name)	LC758XX_SETTING(name, 0644, setting_store, name##_change)

static LC758XX_RO(model);
static LC758XX_RO(label);
static LC758XX_RO(segments);
static LC758XX_RO(layout);
static LC758XX_RO(layout_evidence);
static LC758XX_RW(duty);
static LC758XX_RO(duty_available);
static LC758XX_RW(bias);
static LC758XX_RO(bias_available);
static LC758XX_SETTING(contrast, 0644, contrast_store, contrast_change);
static LC758XX_RO(max_contrast);
static LC758XX_RW(power_save);
static LC758XX_RW(blank);
static LC758XX_RW(ports);
static LC758XX_RO(num_ports);
static LC758XX_RW(frame_rate_hz);
static LC758XX_RO(frame_rate_hz_available);
static LC758XX_RW(blink);
static LC758XX_RW(blink_period_ms);
static LC758XX_RO(blink_period_ms_available);
static LC758XX_SETTING(refresh_ms, 0644, refresh_ms_store, NULL);
static LC758XX_SETTING(full_updates, 0644, full_updates_store, NULL);

static struct attribute *settings_attrs[] = {
	&model_setting.attr.attr,
	&label_setting.attr.attr,
	&segments_setting.attr.attr,
	&layout_setting.attr.attr,
	&layout_evidence_setting.attr.attr,
	&duty_setting.attr.attr,
	&duty_available_setting.attr.attr,
	&bias_setting.attr.attr,
	&bias_available_setting.attr.attr,
	&contrast_setting.attr.attr,
	&max_contrast_setting.attr.attr,
	&power_save_setting.attr.attr,
	&blank_setting.attr.attr,
	&ports_setting.attr.attr,
	&num_ports_setting.attr.attr,
	&frame_rate_hz_setting.attr.attr,
	&frame_rate_hz_available_setting.attr.attr,
	&blink_setting.attr.attr,
	&blink_period_ms_setting.attr.attr,
	&blink_period_ms_available_setting.attr.attr,
	&refresh_ms_setting.attr.attr,
	&full_updates_setting.attr.attr,
	NULL
};

static bool has_attribute(struct lc758xx *lcd, struct attribute *attr)
{
	if (attr == &power_save_setting.attr.attr)
		return lc758xx_can_save_power(&lcd->setup);
	if (attr == &bias_setting.attr.attr || attr == &bias_available_setting.attr.attr)
		return lc758xx_has(lcd, LC758XX_DR);
	if (attr == &contrast_setting.attr.attr || attr == &max_contrast_setting.attr.attr)
		return lcd->setup.chip->contrast;
	if (attr == &ports_setting.attr.attr || attr == &num_ports_setting.attr.attr)
		return lcd->setup.chip->port_counts > BIT(0);
	if (attr == &frame_rate_hz_setting.attr.attr ||
	    attr == &frame_rate_hz_available_setting.attr.attr)
		return lcd->setup.chip->frame_dividers;
	if (attr == &blink_setting.attr.attr || attr == &blink_period_ms_setting.attr.attr ||
	    attr == &blink_period_ms_available_setting.attr.attr)
		return lcd->setup.chip->blink_dividers;

	return true;
}

static umode_t settings_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	return has_attribute(lc758xx_from_misc(kobj_to_dev(kobj)), attr) ? attr->mode : 0;
}

static const struct attribute_group settings_group = {
	.attrs = settings_attrs,
	.is_visible = settings_is_visible,
};

int lc758xx_sysfs_register(struct lc758xx *lcd)
{
	return lc758xx_add_group(lcd, &settings_group);
}
