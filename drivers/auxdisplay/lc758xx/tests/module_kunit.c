// SPDX-License-Identifier: GPL-2.0-only
/* The suites of this folder are one module, lc758xx_kunit. */

#include <linux/module.h>

#include "../lib/compat.h"

LC758XX_IMPORT_NS(EXPORTED_FOR_KUNIT_TESTING);
MODULE_DESCRIPTION("KUnit tests for the LC758xx driver");
MODULE_LICENSE("GPL");
