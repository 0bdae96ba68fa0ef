/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LC758XXCTL_LIKENESS_H
#define LC758XXCTL_LIKENESS_H

char plain_form_of(unsigned int code);
const char *likeness_of(const char *character, unsigned int code);

#endif
