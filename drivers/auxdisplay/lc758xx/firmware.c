// SPDX-License-Identifier: GPL-2.0-only
/* Finding a display's table: the compatible's, or one from the file that firmware-name names. */

#include <linux/firmware.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "probe.h"
#include "pure/layout.h"

static int refuse(struct device *dev, const char *name, const struct lc758xx_layout_fault *fault)
{
	if (!fault->format)
		return dev_err_probe(dev, -EINVAL, "firmware-name: %s %s\n", name, fault->cause);

	if (!fault->field)
		return dev_err_probe(dev, -EINVAL, "firmware-name: %s, duty 1/%u, frame %u: %s\n",
				     name, fault->format->commons, fault->frame + 1, fault->cause);

	return dev_err_probe(dev, -EINVAL, "firmware-name: %s, duty 1/%u, frame %u: %s %s\n",
			     name, fault->format->commons, fault->frame + 1,
			     lc758xx_field_kinds[fault->field->id].name, fault->cause);
}

static int load(struct lc758xx *lcd, const char *name, const u8 *data, size_t size,
		struct lc758xx_layout_file *file)
{
	struct lc758xx_layout_fault fault = {};

	if (!lc758xx_layout_load(file, data, size, &fault) ||
	    !lc758xx_layout_adopt(file, lcd->setup.chip, &fault))
		return refuse(lcd->dev, name, &fault);

	return 0;
}

/* A node that is made at run time brings the file with it. */
static int load_from_node(struct lc758xx *lcd, const char *name, size_t size,
			  struct lc758xx_layout_file *file)
{
	u8 *data __free(kfree) = kzalloc(size, GFP_KERNEL);

	if (!data)
		return -ENOMEM;

	device_property_read_u8_array(lcd->dev, LC758XX_LAYOUT_PROPERTY, data, size);

	return load(lcd, name, data, size, file);
}

static int find_and_load(struct lc758xx *lcd, const char *name, struct lc758xx_layout_file *file)
{
	int size = device_property_count_u8(lcd->dev, LC758XX_LAYOUT_PROPERTY);
	const struct firmware *firmware;
	int ret;

	if (size > 0)
		return load_from_node(lcd, name, size, file);

	ret = request_firmware_direct(&firmware, name, lcd->dev);
	if (ret)
		return dev_err_probe(lcd->dev, ret,
				     "firmware-name: cannot read %s; put it in /lib/firmware\n",
				     name);

	ret = load(lcd, name, firmware->data, firmware->size, file);
	release_firmware(firmware);

	return ret;
}

/**
 * lc758xx_load_firmware() - put a display's layout file in the place of its chip's table
 * @lcd: a new display, whose node has firmware-name
 *
 * Return: 0, or an error that the log explains.
 */
int lc758xx_load_firmware(struct lc758xx *lcd)
{
	struct lc758xx_layout_file *file;
	const char *name;
	int ret;

	if (device_property_read_string(lcd->dev, "firmware-name", &name))
		return dev_err_probe(lcd->dev, -EINVAL, "firmware-name: must be a string\n");

	file = devm_kzalloc(lcd->dev, sizeof(*file), GFP_KERNEL);
	if (!file)
		return -ENOMEM;

	ret = find_and_load(lcd, name, file);
	if (ret)
		return ret;

	if (file->narrow_pulses && device_property_present(lcd->dev, "#pwm-cells"))
		return dev_err_probe(lcd->dev, -EINVAL, "#pwm-cells: %s %s\n", name,
				     LC758XX_NARROW_PULSES);
	if (file->narrow_pulses)
		dev_warn(lcd->dev, "firmware-name: %s %s\n", name, LC758XX_NARROW_PULSES);

	for (struct lc758xx_format *format = file->formats; format->num_frames; format++) {
		format->evidence = LC758XX_USER;
		format->together = true;
	}
	lcd->setup.chip = &file->chip;

	return 0;
}
