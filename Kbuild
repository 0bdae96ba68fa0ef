# SPDX-License-Identifier: GPL-2.0-only
# For "make -C KERNEL M=$PWD". Kbuild reads this file in the place of the Makefile.

obj-m += drivers/auxdisplay/lc758xx/
