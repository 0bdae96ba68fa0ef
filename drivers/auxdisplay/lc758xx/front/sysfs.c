// SPDX-License-Identifier: GPL-2.0-only
/* A display's settings in sysfs. See Documentation/ABI/testing/sysfs-class-misc-lc758xx. */

#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../pure/layout.h"
#include "front.h"

#define LC758XX_MAX_REFRESH_MS	3600000

/* The show() of an attribute that one line can print, with the display locked. */
#define LC758XX_SHOW(name, ...)								\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf)	\
{											\
	struct lc758xx *lcd = lc758xx_from_misc(dev);					\
											\
	guard(mutex)(&lcd->lock);							\
	return sysfs_emit(buf, __VA_ARGS__);						\
}

LC758XX_SHOW(model, "%s\n", lcd->setup.chip->name)
LC758XX_SHOW(label, "%s\n", lcd->label)
LC758XX_SHOW(segments, "%u\n", lc758xx_segments(lcd->state.format))
LC758XX_SHOW(layout_evidence, "%s\n", lc758xx_evidence_names[lcd->state.format->evidence])
LC758XX_SHOW(bias, "1/%u\n", lcd->setup.chip->bias[lcd->state.bias])
LC758XX_SHOW(bias_available, "1/2 1/3\n")
LC758XX_SHOW(contrast, "%u\n", lcd->state.contrast)
LC758XX_SHOW(max_contrast, "%u\n", lcd->setup.chip->contrast->max)
LC758XX_SHOW(power_save, "%d\n", lcd->state.power_save)
LC758XX_SHOW(blank, "%d\n", lcd->state.blank)
LC758XX_SHOW(ports, "0x%lx\n", lcd->state.levels)
LC758XX_SHOW(num_ports, "%u\n", lcd->setup.num_ports)
LC758XX_SHOW(frame_rate_hz, "%u\n", lcd->frame_rates_hz.values[lcd->state.frame_rate])
LC758XX_SHOW(blink_period_ms, "%u\n", lcd->blink_periods_ms.values[lcd->state.blink_rate])
LC758XX_SHOW(refresh_ms, "%u\n", lcd->refresh_ms)
LC758XX_SHOW(full_updates, "%d\n", lc758xx_full_updates(lcd, lcd->state.format))

static ssize_t layout_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct lc758xx_setup *setup = &lc758xx_from_misc(dev)->setup;

	BUILD_BUG_ON(PAGE_SIZE <= LC758XX_MAX_LAYOUT_BYTES);

	return lc758xx_layout_save(setup->chip, setup->formats, (u8 *)buf);
}

/* The end of a store(): returns @count once @next is on the glass. */
static ssize_t commit_store(struct lc758xx *lcd, const struct lc758xx_state *next, size_t count)
{
	int ret;

	ret = lc758xx_commit(lcd, next);
	if (ret)
		return ret;

	return count;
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

static ssize_t duty_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);

	guard(mutex)(&lcd->lock);

	return emit_duty(buf, 0, lcd->state.format, '\n');
}

static ssize_t duty_available_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct lc758xx_format *format;
	int len = 0;

	for (format = lc758xx_from_misc(dev)->setup.formats; format->num_frames; format++)
		len += emit_duty(buf, len, format, format[1].num_frames ? ' ' : '\n');

	return len;
}

static ssize_t duty_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	unsigned int commons = sysfs_streq(buf, "static") ? 1 : parse_denominator(buf);
	struct lc758xx *lcd = lc758xx_from_misc(dev);
	const struct lc758xx_format *format;
	struct lc758xx_state next;

	format = lc758xx_find_duty(lcd->setup.formats, commons);
	if (!format)
		return -EINVAL;

	guard(mutex)(&lcd->lock);

	/* The D numbers of digits and icons hold for one duty only. */
	if (format != lcd->state.format && !bitmap_empty(lcd->claimed, LC758XX_MAX_SEGMENTS))
		return -EBUSY;

	next = lcd->state;
	lc758xx_change_duty(&next, format);

	return commit_store(lcd, &next, count);
}

static ssize_t bias_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);
	unsigned int bias = parse_denominator(buf);
	struct lc758xx_state next;

	if (bias != lcd->setup.chip->bias[0] && bias != lcd->setup.chip->bias[1])
		return -EINVAL;

	guard(mutex)(&lcd->lock);
	next = lcd->state;
	next.bias = bias == lcd->setup.chip->bias[1];

	return commit_store(lcd, &next, count);
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);
	struct lc758xx_state next;
	u8 step;

	if (kstrtou8(buf, 10, &step) || step > lcd->setup.chip->contrast->max ||
	    step < lc758xx_min_contrast(lcd))
		return -EINVAL;

	guard(mutex)(&lcd->lock);
	next = lcd->state;
	next.contrast = step;

	return commit_store(lcd, &next, count);
}

static ssize_t power_save_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);
	struct lc758xx_state next;

	guard(mutex)(&lcd->lock);
	next = lcd->state;
	if (kstrtobool(buf, &next.power_save))
		return -EINVAL;

	return commit_store(lcd, &next, count);
}

static ssize_t blank_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);
	struct lc758xx_state next;

	guard(mutex)(&lcd->lock);
	next = lcd->state;
	if (kstrtobool(buf, &next.blank))
		return -EINVAL;

	return commit_store(lcd, &next, count);
}

static ssize_t ports_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);
	struct lc758xx_state next;
	unsigned long levels;

	guard(mutex)(&lcd->lock);
	if (kstrtoul(buf, 0, &levels) || levels >> lcd->setup.num_ports)
		return -EINVAL;
	if ((levels ^ lcd->state.levels) & lc758xx_held_ports(lcd))
		return -EBUSY;

	next = lcd->state;
	next.levels = levels;

	return commit_store(lcd, &next, count);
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

static ssize_t frame_rate_hz_available_show(struct device *dev, struct device_attribute *attr,
					    char *buf)
{
	return emit_rates(buf, &lc758xx_from_misc(dev)->frame_rates_hz);
}

static ssize_t frame_rate_hz_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);
	struct lc758xx_state next;
	u32 hz;

	if (kstrtou32(buf, 10, &hz) || !hz)
		return -EINVAL;

	guard(mutex)(&lcd->lock);
	next = lcd->state;
	next.frame_rate = lc758xx_nearest_rate(&lcd->frame_rates_hz, hz);

	return commit_store(lcd, &next, count);
}

static ssize_t blink_period_ms_available_show(struct device *dev, struct device_attribute *attr,
					      char *buf)
{
	return emit_rates(buf, &lc758xx_from_misc(dev)->blink_periods_ms);
}

static ssize_t blink_period_ms_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);
	struct lc758xx_state next;
	u32 ms;

	if (kstrtou32(buf, 10, &ms) || !ms)
		return -EINVAL;

	guard(mutex)(&lcd->lock);
	next = lcd->state;
	next.blink_rate = lc758xx_nearest_rate(&lcd->blink_periods_ms, ms);

	return commit_store(lcd, &next, count);
}

/* In both directions, bit n of the list is pin Sn. */
static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);
	DECLARE_BITMAP(pins, 64);

	guard(mutex)(&lcd->lock);
	bitmap_from_u64(pins, lcd->state.blink << 1);

	return sysfs_emit(buf, "%*pbl\n", LC758XX_BLINK_PINS + 1, pins);
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct lc758xx *lcd = lc758xx_from_misc(dev);
	DECLARE_BITMAP(pins, LC758XX_BLINK_PINS + 1);
	struct lc758xx_state next;
	unsigned int n;

	if (bitmap_parselist(buf, pins, LC758XX_BLINK_PINS + 1))
		return -EINVAL;

	guard(mutex)(&lcd->lock);
	next = lcd->state;
	next.blink = 0;
	for_each_set_bit(n, pins, LC758XX_BLINK_PINS + 1) {
		if (!n || n > lc758xx_find_field(next.format, LC758XX_BD)->last ||
		    n > next.format->pins ||
		    lc758xx_other_use(&lcd->setup, next.format, n * next.format->commons))
			return -EINVAL;
		next.blink |= BIT_ULL(n - 1);
	}

	return commit_store(lcd, &next, count);
}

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

static DEVICE_ATTR_RO(model);
static DEVICE_ATTR_RO(label);
static DEVICE_ATTR_RO(segments);
static DEVICE_ATTR_RO(layout);
static DEVICE_ATTR_RO(layout_evidence);
static DEVICE_ATTR_RW(duty);
static DEVICE_ATTR_RO(duty_available);
static DEVICE_ATTR_RW(bias);
static DEVICE_ATTR_RO(bias_available);
static DEVICE_ATTR_RW(contrast);
static DEVICE_ATTR_RO(max_contrast);
static DEVICE_ATTR_RW(power_save);
static DEVICE_ATTR_RW(blank);
static DEVICE_ATTR_RW(ports);
static DEVICE_ATTR_RO(num_ports);
static DEVICE_ATTR_RW(frame_rate_hz);
static DEVICE_ATTR_RO(frame_rate_hz_available);
static DEVICE_ATTR_RW(blink);
static DEVICE_ATTR_RW(blink_period_ms);
static DEVICE_ATTR_RO(blink_period_ms_available);
static DEVICE_ATTR_RW(refresh_ms);
static DEVICE_ATTR_RW(full_updates);

static struct attribute *settings_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_label.attr,
	&dev_attr_segments.attr,
	&dev_attr_layout.attr,
	&dev_attr_layout_evidence.attr,
	&dev_attr_duty.attr,
	&dev_attr_duty_available.attr,
	&dev_attr_bias.attr,
	&dev_attr_bias_available.attr,
	&dev_attr_contrast.attr,
	&dev_attr_max_contrast.attr,
	&dev_attr_power_save.attr,
	&dev_attr_blank.attr,
	&dev_attr_ports.attr,
	&dev_attr_num_ports.attr,
	&dev_attr_frame_rate_hz.attr,
	&dev_attr_frame_rate_hz_available.attr,
	&dev_attr_blink.attr,
	&dev_attr_blink_period_ms.attr,
	&dev_attr_blink_period_ms_available.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_full_updates.attr,
	NULL
};

static bool has_attribute(struct lc758xx *lcd, struct attribute *attr)
{
	if (attr == &dev_attr_blank.attr)
		return lc758xx_has(lcd, LC758XX_SC);
	if (attr == &dev_attr_power_save.attr)
		return lc758xx_can_save_power(&lcd->setup);
	if (attr == &dev_attr_bias.attr || attr == &dev_attr_bias_available.attr)
		return lc758xx_has(lcd, LC758XX_DR);
	if (attr == &dev_attr_contrast.attr || attr == &dev_attr_max_contrast.attr)
		return lcd->setup.chip->contrast;
	if (attr == &dev_attr_ports.attr || attr == &dev_attr_num_ports.attr)
		return lcd->setup.chip->port_counts > BIT(0);
	if (attr == &dev_attr_frame_rate_hz.attr || attr == &dev_attr_frame_rate_hz_available.attr)
		return lcd->setup.chip->frame_dividers;
	if (attr == &dev_attr_blink.attr || attr == &dev_attr_blink_period_ms.attr ||
	    attr == &dev_attr_blink_period_ms_available.attr)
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
