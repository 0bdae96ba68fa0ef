# SPDX-License-Identifier: GPL-2.0-only
project = "lc758xx"
highlight_language = "none"
html_show_copyright = False
