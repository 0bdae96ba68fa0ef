/* SPDX-License-Identifier: GPL-2.0-only */
/* The KUnit module is the only other one that uses our symbols. */
#ifndef LC758XX_EXPORT_H
#define LC758XX_EXPORT_H

#if defined(CONFIG_LC758XX_KUNIT_TEST) || defined(CONFIG_LC758XX_KUNIT_TEST_MODULE)
#include <kunit/visibility.h>
#include <linux/export.h>
#else
#define EXPORT_SYMBOL_IF_KUNIT(...)
#endif

#endif
