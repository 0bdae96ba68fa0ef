#!/bin/bash
# What a user wrote against version 1.0.0, for the display of mapped.dts. It must not be edited.
set -eu
here=$(dirname "$0")
cd /sys/class/misc/lc758xx

cat model label segments layout_evidence duty duty_available bias max_contrast num_ports num_chars
echo 4 >contrast
echo 1/2 >bias
echo 0x1 >ports
echo 1 >blank
echo 0 >blank
echo 1 >full_updates
echo 0 >refresh_ms
cat map_seg7 >/run/map && cat /run/map >map_seg7

lc758xxctl fill
lc758xxctl --device /dev/lc758xx clear
printf '\0\0\0\0\0\0\0\1' >/dev/lc758xx
echo 250 >scroll_step_ms
echo 88 >message
lc758xxctl text --step 300 -- 1.7
echo 1 >/sys/class/leds/lc758xx:FM/brightness
lc758xxctl on D60-62 S30:COM2
lc758xxctl toggle D61
lc758xxctl -g "$here/mapped.csv" on +10 q digt1-d 3a "'=1" ring-3 step1 'DISC, IN'
lc758xxctl --glass "$here/spreadsheet.csv" on Küche
echo 'P1 1 2 0 1' | lc758xxctl --glass "$here/spreadsheet.csv" image
lc758xxctl walk --step 0 --repeat 1 D19
lc758xxctl info --json | grep -e scroll_step_ms -e '"message"' -e '"FM"'

rm -f /run/new.csv
printf 'AM\n\ndigit1 i+l\n:quit\n' | lc758xxctl map /run/new.csv D100-110 2>/dev/null
cat /run/new.csv
lc758xxctl overlay --chip lc75847 --duty 3 --spi 0 --disable spidev0 /run/new.csv 2>/dev/null |
	grep -e segments -e spi-cs-high
