// SPDX-License-Identifier: GPL-2.0-only
/* What a faceplate has beside its chip: a knob on two lines, and keys on an ADC. */

#include <linux/iio/iio.h>
#include <linux/mod_devicetable.h>

#include "sim.h"

static u32 millivolts = 3300;

/* Bit 0 is the level of the knob's first line, and bit 1 that of its second. */
static int knob_set(void *unused, u64 levels)
{
	unsigned long flags;

	for (unsigned int line = SIM_KNOB_LINE; line < SIM_KNOB_LINE + 2; line++, levels >>= 1) {
		if (sim_sense(line) == (levels & 1))
			continue;

		sim_drive(line, levels & 1);
		local_irq_save(flags);
		sim_gpio_interrupt(line);
		local_irq_restore(flags);
	}

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(knob_fops, NULL, knob_set, "%llu\n");

static int adc_read(struct iio_dev *adc, const struct iio_chan_spec *channel, int *value,
		    int *unused, long mask)
{
	*value = millivolts;

	return IIO_VAL_INT;
}

static int sim_adc_probe(struct platform_device *pdev)
{
	static const struct iio_chan_spec channel = {
		.type = IIO_VOLTAGE,
		.info_mask_separate = BIT(IIO_CHAN_INFO_PROCESSED),
	};
	static const struct iio_info info = { .read_raw = adc_read };
	struct iio_dev *adc = devm_iio_device_alloc(&pdev->dev, 0);

	if (!adc)
		return -ENOMEM;

	adc->name = "sim-adc";
	adc->info = &info;
	adc->channels = &channel;
	adc->num_channels = 1;

	return devm_iio_device_register(&pdev->dev, adc);
}

static const struct of_device_id sim_adc_match[] = {
	{ .compatible = "sim,adc" },
	{ }
};

static struct platform_driver sim_adc_driver = {
	.driver = {
		.name = "sim-adc",
		.of_match_table = sim_adc_match,
	},
	.probe = sim_adc_probe,
};

int sim_panel_init(void)
{
	debugfs_create_file_unsafe("knob", 0200, sim_debugfs, NULL, &knob_fops);
	debugfs_create_u32("millivolts", 0600, sim_debugfs, &millivolts);

	return platform_driver_register(&sim_adc_driver);
}
