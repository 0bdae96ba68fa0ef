/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_UDEV_H
#define LC758XXCTL_UDEV_H

void udev_wait(void);
void udev_note_missing_rule(void);

#endif
