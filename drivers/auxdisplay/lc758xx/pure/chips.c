// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips, as tables.
 *
 * One FRAME() is one frame, with its bits in the order in which they go out, to
 * be held against the datasheet's figure. Each format states its evidence; none
 * has been tried on a real chip.
 */

#include <linux/module.h>

#include "chips.h"
#include "export.h"

#define FRAME(...)		{ (const struct lc758xx_field[]) { __VA_ARGS__, { } } }
#define FIELD(id, from, to)	{ LC758XX_##id, .first = (from), .last = (to) }
#define FLAG(id)		{ LC758XX_##id }
#define PAD(len)		FIELD(PAD, 1, len)
#define ONE			FIELD(ONE, 1, 1)
#define DD(bits)		{ LC758XX_DD, 0b##bits, .first = 1, .last = sizeof(#bits) - 1 }
#define D(from, to)		FIELD(D, from, to)

#define BD1_37	FIELD(BD, 1, 37)
#define BF0_2	FIELD(BF, 0, 2)
#define BU	FLAG(BU)
#define CT0_2	FIELD(CT, 0, 2)
#define CT0_3	FIELD(CT, 0, 3)
#define CTC	FLAG(CTC)
#define CU	FLAG(CU)
#define DN	FLAG(DN)
#define DR	FLAG(DR)
#define DT	FLAG(DT)
#define DT1_2	FIELD(DT, 1, 2)
#define EXF	FLAG(EXF)
#define FC	FLAG(FC)
#define FC0_2	FIELD(FC, 0, 2)
#define K0_1	FIELD(K, 0, 1)
#define KC1_6	FIELD(KC, 1, 6)
#define OC	FLAG(OC)
#define P0_1	FIELD(P, 0, 1)
#define P0_3	FIELD(P, 0, 3)
#define P1A_12B	FIELD(PAB, 1, 24)
#define PC1_4	FIELD(PC, 1, 4)
#define PF0_3	FIELD(PF, 0, 3)
#define PS10_11	FIELD(PS1, 10, 11)
#define PS2_4	FIELD(PS, 2, 4)
#define S0_1	FIELD(S, 0, 1)
#define SC	FLAG(SC)
#define SP	FLAG(SP)
#define W10_15	FIELD(W, 10, 15)
#define W20_25	FIELD(W, 20, 25)
#define W30_35	FIELD(W, 30, 35)

#define FORMAT(table, _commons, _pins, _evidence, ...) {				\
	.layouts = table, .num_frames = sizeof(table) / sizeof(struct lc758xx_layout),	\
	.commons = _commons, .pins = _pins, .evidence = LC758XX_##_evidence, __VA_ARGS__ }
#define TOGETHER	.together = true
#define FORMATS(...)	((const struct lc758xx_format[]) { __VA_ARGS__, {} })
#define DIVIDERS(...)	((const u32[LC758XX_MAX_RATES]) { __VA_ARGS__ })
#define PORTS_UP_TO(n)	GENMASK(n, 0)

/*
 * LC7582, LC75821 and NJU6432: the one is DP, which chooses 1/2 duty. In doubt are
 * the split at D52, and on all three which pin and common a D bit drives.
 */
static const struct lc758xx_layout lc7582_static[] = {
	FRAME(D(1, 53), PAD(2), DD(0)),
};

static const struct lc758xx_layout lc7582_2[] = {
	FRAME(D(1, 52), PAD(1), ONE, PAD(1), DD(0)),
	FRAME(D(53, 104), PAD(3), DD(1)),
};

static const struct lc758xx_layout nju6432_2[] = {
	FRAME(D(1, 53), ONE, PAD(1), DD(0)),
	FRAME(D(54, 106), PAD(2), DD(1)),
};

static const struct lc758xx_format lc7582_formats[] = {
	FORMAT(lc7582_2, 2, 52, INFERRED, TOGETHER),
	FORMAT(lc7582_static, 1, 53, INFERRED),
	{}
};

#define WITHOUT_ADDRESS							\
	.address = LC758XX_NO_ADDRESS,					\
	.port_counts = PORTS_UP_TO(0),					\
	.flags = LC758XX_HAS_INH | LC758XX_HAS_VLCD

static const struct lc758xx_chip lc7582 = {
	WITHOUT_ADDRESS,
	.name = "lc7582",
	.formats = lc7582_formats,
};

static const struct lc758xx_chip lc75821 = {
	WITHOUT_ADDRESS,
	.name = "lc75821",
	.formats = lc7582_formats,
};

static const struct lc758xx_chip nju6432 = {
	WITHOUT_ADDRESS,
	.name = "nju6432",
	.formats = FORMATS(FORMAT(nju6432_2, 2, 53, FIELD, TOGETHER),
			   FORMAT(lc7582_static, 1, 53, INFERRED)),
};

/* LC75808: its voltage steps, its oscillator's rate and its 1/9 and 1/10 frames are unknown. */
static const struct lc758xx_layout lc75808_8[] = {
	FRAME(D(1, 120), PAD(5), DD(000)),
	FRAME(D(121, 240), PAD(5), DD(001)),
	FRAME(D(241, 360), PAD(5), DD(010)),
	FRAME(D(361, 480), PAD(5), DD(011)),
	FRAME(KC1_6, PC1_4, CT0_3, CTC, SC, SP, DT1_2, PAD(2), DD(100)),
};

static const struct lc758xx_contrast lc75808_contrast = {
	.max = 11,
	.steps = {
		{ 0x1a }, { 0x19 }, { 0x18 }, { 0x17 }, { 0x16 }, { 0x15 },
		{ 0x14 }, { 0x13 }, { 0x12 }, { 0x11 }, { 0x10 }, { 0x00 },
	},
};

static const struct lc758xx_chip lc75808 = {
	.name = "lc75808",
	.address = 0x42,
	.key_address = 0x43,
	.formats = FORMATS(FORMAT(lc75808_8, 8, 60, FIELD)),
	.bias = { 4 },
	.port_counts = BIT(4),
	.contrast = &lc75808_contrast,
	.oscillator_hz = 50000,
	.oscillator = { 19000, 100000 },
	.flags = LC758XX_HAS_INH | LC758XX_HAS_VLCD,
};

/* LC75823: the figure is that of the SC75823, a second source. */
static const struct lc758xx_layout lc75823_3[] = {
	FRAME(D(1, 156), DR, SC, BU, PAD(1)),
};

static const struct lc758xx_chip lc75823 = {
	.name = "lc75823",
	.address = 0x41,
	.formats = FORMATS(FORMAT(lc75823_3, 3, 52, FIGURE, .reversed = true)),
	.bias = { 2, 3 },
	.port_counts = PORTS_UP_TO(0),
	.flags = LC758XX_HAS_INH | LC758XX_HAS_VLCD,
};

/* LC75824 */
static const struct lc758xx_layout lc75824_4[] = {
	FRAME(D(1, 52), PAD(2), CU, P0_3, DR, SC, BU, DD(00)),
	FRAME(D(53, 104), PAD(10), DD(01)),
	FRAME(D(105, 156), PAD(10), DD(10)),
	FRAME(D(157, 204), PAD(14), DD(11)),
};

static const struct lc758xx_chip lc75824 = {
	.name = "lc75824",
	.address = 0x41,
	.formats = FORMATS(FORMAT(lc75824_4, 4, 51, FIGURE)),
	.bias = { 3, 2 },
	.port_counts = PORTS_UP_TO(12),
	.flags = LC758XX_HAS_INH | LC758XX_HAS_VLCD,
};

/* LC75826: its FC table is unknown, and so is its clock range; this is the family's widest. */
static const struct lc758xx_layout lc75826_4[] = {
	FRAME(D(1, 52), PAD(6), P0_3, DR, DN, FC0_2, OC, SC, BU, DD(00)),
	FRAME(D(53, 104), PAD(18), DD(01)),
	FRAME(D(105, 152), PAD(22), DD(10)),
	FRAME(D(153, 208), PAD(14), DD(11)),
};

static const struct lc758xx_chip lc75826 = {
	.name = "lc75826",
	.address = 0x41,
	.formats = FORMATS(FORMAT(lc75826_4, 4, 52, FIELD)),
	.bias = { 3, 2 },
	.port_counts = PORTS_UP_TO(8),
	.clock = { 10000, 600000 },
	.flags = LC758XX_HAS_INH | LC758XX_HAS_VLCD,
};

/* LC75827: in doubt is whether the second frame of 1/4 duty ends at D104 or at D100. */
static const struct lc758xx_layout lc75827_3[] = {
	FRAME(D(1, 51), PAD(7), P0_3, DR, DT, FC0_2, OC, SC, BU, DD(00)),
	FRAME(D(52, 102), PAD(19), DD(01)),
	FRAME(D(103, 153), PAD(19), DD(10)),
};

static const struct lc758xx_layout lc75827_4[] = {
	FRAME(D(1, 52), PAD(6), P0_3, DR, DT, FC0_2, OC, SC, BU, DD(00)),
	FRAME(D(53, 104), PAD(18), DD(01)),
	FRAME(D(105, 152), PAD(22), DD(10)),
	FRAME(D(153, 200), PAD(22), DD(11)),
};

static const struct lc758xx_chip lc75827 = {
	.name = "lc75827",
	.address = 0x41,
	.formats = FORMATS(FORMAT(lc75827_3, 3, 51, INFERRED, TOGETHER, .dt = 1),
			   FORMAT(lc75827_4, 4, 50, INFERRED, TOGETHER)),
	.bias = { 3, 2 },
	.port_counts = PORTS_UP_TO(12),
	.frame_dividers = DIVIDERS(768, 576, 384, 288, 192),
	.oscillator_hz = 38000,
	.oscillator = { 19000, 76000 },
	.clock = { 19000, 76000 },
	.vdd_mv = { 2700, 6000 },
	.vlcd_mv = { 2700, 6000 },
	.flags = LC758XX_HAS_INH | LC758XX_HAS_VLCD,
};

/* LC75847 */
static const struct lc758xx_layout lc75847_3[] = {
	FRAME(D(1, 108), PAD(6), P0_3, CT0_2, DR, DT, FC, SC, BU, DD(00)),
	FRAME(D(109, 213), PAD(21), DD(01)),
	FRAME(D(214, 318), PAD(21), DD(10)),
};

static const struct lc758xx_layout lc75847_4[] = {
	FRAME(D(1, 108), PAD(6), P0_3, CT0_2, DR, DT, FC, SC, BU, DD(00)),
	FRAME(D(109, 212), PAD(22), DD(01)),
	FRAME(D(213, 316), PAD(22), DD(10)),
	FRAME(D(317, 420), PAD(22), DD(11)),
};

/* The LC75879 has the same steps, and its least VDD meets these limits. */
static const struct lc758xx_contrast lc75847_contrast = {
	.min_supply_uv = 4000000,
	.min_drive_uv = 2700000,
	.max = 6,
	.steps = { { 6, 70 }, { 5, 75 }, { 4, 80 }, { 3, 85 }, { 2, 90 }, { 1, 95 }, { 0, 100 } },
};

static const struct lc758xx_chip lc75847 = {
	.name = "lc75847",
	.address = 0x85,
	.formats = FORMATS(FORMAT(lc75847_3, 3, 106, FIGURE, .dt = 1),
			   FORMAT(lc75847_4, 4, 105, FIGURE)),
	.bias = { 3, 2 },
	.port_counts = PORTS_UP_TO(8),
	.contrast = &lc75847_contrast,
	.frame_dividers = DIVIDERS(384, 192),
	.oscillator_hz = 38000,
	.oscillator = { 19000, 76000 },
	.vdd_mv = { 2700, 6000 },
	.vlcd_mv = { 2700, 6000 },
	.flags = LC758XX_HAS_INH | LC758XX_HAS_VLCD,
};

/* What the LC75853, LC75854 and LC75883 share. Their K and P tables are the LC75854's. */
#define KEY_SCANNER							\
	.address = 0x42,						\
	.key_address = 0x43,						\
	.bias = { 3, 2 },						\
	.port_counts = BIT(0) | BIT(2) | BIT(3) | BIT(4),		\
	.oscillator_hz = 50000,						\
	.oscillator = { 19000, 100000 }

/* LC75853 */
static const struct lc758xx_layout lc75853_3[] = {
	FRAME(D(1, 42), PAD(4), S0_1, K0_1, P0_1, SC, DR, DD(00)),
	FRAME(D(43, 84), PAD(12), DD(01)),
	FRAME(D(85, 126), PAD(12), DD(10)),
};

static const struct lc758xx_chip lc75853 = {
	KEY_SCANNER,
	.name = "lc75853",
	.formats = FORMATS(FORMAT(lc75853_3, 3, 42, FIELD)),
	.flags = LC758XX_HAS_VLCD,
};

/* LC75854 */
static const struct lc758xx_layout lc75854_4[] = {
	FRAME(D(1, 44), PAD(2), S0_1, K0_1, P0_1, SC, DR, DD(00)),
	FRAME(D(45, 84), PAD(14), DD(01)),
	FRAME(D(85, 124), PAD(14), DD(10)),
	FRAME(D(125, 164), PAD(14), DD(11)),
};

static const struct lc758xx_chip lc75854 = {
	KEY_SCANNER,
	.name = "lc75854",
	.formats = FORMATS(FORMAT(lc75854_4, 4, 41, FIGURE)),
	.flags = LC758XX_HAS_VLCD,
};

/* LC75874 */
static const struct lc758xx_layout lc75874_4[] = {
	FRAME(D(1, 68), PAD(3), P0_3, DR, SC, BU, DD(00)),
	FRAME(D(69, 136), PAD(10), DD(01)),
	FRAME(D(137, 200), PAD(14), DD(10)),
	FRAME(D(201, 264), PAD(14), DD(11)),
};

static const struct lc758xx_chip lc75874 = {
	.name = "lc75874",
	.address = 0x45,
	.formats = FORMATS(FORMAT(lc75874_4, 4, 66, FIGURE)),
	.bias = { 3, 2 },
	.port_counts = PORTS_UP_TO(8),
	.flags = LC758XX_HAS_INH | LC758XX_HAS_VLCD,
};

/* LC75878 */
#define LC75878_CONTROL	FRAME(PC1_4, CT0_3, CTC, SC, BU, DT1_2, DD(101))

static const struct lc758xx_layout lc75878_8[] = {
	FRAME(D(1, 120), PAD(5), DD(000)),
	FRAME(D(121, 240), PAD(5), DD(001)),
	FRAME(D(241, 360), PAD(5), DD(010)),
	FRAME(D(361, 480), PAD(5), DD(011)),
	FRAME(D(481, 600), PAD(5), DD(100)),
	LC75878_CONTROL,
};

static const struct lc758xx_layout lc75878_9[] = {
	FRAME(D(1, 135), PAD(6), DD(000)),
	FRAME(D(136, 270), PAD(6), DD(001)),
	FRAME(D(271, 405), PAD(6), DD(010)),
	FRAME(D(406, 540), PAD(6), DD(011)),
	FRAME(D(541, 666), PAD(15), DD(100)),
	LC75878_CONTROL,
};

static const struct lc758xx_layout lc75878_10[] = {
	FRAME(D(1, 150), PAD(7), DD(000)),
	FRAME(D(151, 300), PAD(7), DD(001)),
	FRAME(D(301, 450), PAD(7), DD(010)),
	FRAME(D(451, 600), PAD(7), DD(011)),
	FRAME(D(601, 730), PAD(27), DD(100)),
	LC75878_CONTROL,
};

static const struct lc758xx_contrast lc75878_contrast = {
	.min_supply_uv = 7000000,
	.min_drive_uv = 4500000,
	.max = 11,
	.steps = {
		{ 0x1a, 64 }, { 0x19, 67 }, { 0x18, 70 }, { 0x17, 73 }, { 0x16, 76 }, { 0x15, 79 },
		{ 0x14, 82 }, { 0x13, 85 }, { 0x12, 88 }, { 0x11, 91 }, { 0x10, 94 }, { 0x00, 100 },
	},
};

static const struct lc758xx_chip lc75878 = {
	.name = "lc75878",
	.address = 0x4b,
	.formats = FORMATS(FORMAT(lc75878_8, 8, 75, FIGURE),
			   FORMAT(lc75878_9, 9, 74, FIGURE, .dt = 1),
			   FORMAT(lc75878_10, 10, 73, FIGURE, .dt = 2)),
	.bias = { 4 },
	.port_counts = BIT(4),
	.contrast = &lc75878_contrast,
	.vdd_mv = { 2700, 6000 },
	.vlcd_mv = { 4500, 11000 },
	.flags = LC758XX_HAS_INH | LC758XX_HAS_VLCD,
};

/* LC75879: in doubt is where DN, OC, FC and CT sit, and in the full frames PS, EXF, PF and W. */
static const struct lc758xx_layout lc75879_3[] = {
	FRAME(D(1, 69), DN, OC, P0_3, DT, SC, BU, DD(00)),
	FRAME(D(70, 141), FC0_2, CT0_2, DD(01)),
	FRAME(D(142, 207), PAD(12), DD(10)),
};

static const struct lc758xx_layout lc75879_4[] = {
	FRAME(D(1, 68), PAD(1), DN, OC, P0_3, DT, SC, BU, DD(00)),
	FRAME(D(69, 136), PAD(4), FC0_2, CT0_2, DD(01)),
	FRAME(D(137, 200), PAD(14), DD(10)),
	FRAME(D(201, 272), PAD(6), DD(11)),
};

static const struct lc758xx_layout lc75879_full_3[] = {
	FRAME(D(1, 69), PAD(2), PS10_11, PS2_4, EXF, DN, OC, P0_3, DT, SC, BU, DD(00)),
	FRAME(D(70, 141), PAD(4), PF0_3, FC0_2, CT0_2, DD(01)),
	FRAME(D(142, 207), PAD(2), W10_15, W20_25, W30_35, DD(10)),
};

static const struct lc758xx_layout lc75879_full_4[] = {
	FRAME(D(1, 68), PAD(3), PS10_11, PS2_4, EXF, DN, OC, P0_3, DT, SC, BU, DD(00)),
	FRAME(D(69, 136), PAD(8), PF0_3, FC0_2, CT0_2, DD(01)),
	FRAME(D(137, 200), PAD(4), W10_15, W20_25, W30_35, DD(10)),
	FRAME(D(201, 272), PAD(14), DD(11)),
};

/* The LC75890 has the same. */
static const u32 lc75879_pwm_dividers[LC758XX_MAX_RATES] = {
	1536, 1408, 1280, 1152, 1024, 896, 768, 640, 512, 384, 256,
};

static const struct lc758xx_chip lc75879 = {
	.name = "lc75879",
	.address = 0x45,
	.formats = FORMATS(FORMAT(lc75879_3, 3, 69, INFERRED, TOGETHER, .dt = 1),
			   FORMAT(lc75879_4, 4, 68, INFERRED, TOGETHER, .missing_pin = 67)),
	.full_formats = FORMATS(FORMAT(lc75879_full_3, 3, 69, GUESSED, TOGETHER, .dt = 1),
				FORMAT(lc75879_full_4, 4, 68, GUESSED, TOGETHER,
				       .missing_pin = 67)),
	.bias = { 3 },
	.port_counts = PORTS_UP_TO(8),
	.contrast = &lc75847_contrast,
	.frame_dividers = DIVIDERS(3072, 2304, 1536, 1152, 768, 0, 6144, 4608),
	.pwm_dividers = lc75879_pwm_dividers,
	.pwm_widths = { BIT(0), BIT(1), BIT(2), BIT(0) },
	.oscillator_hz = 300000,
	.oscillator = { 240000, 360000 },
	.clock = { 10000, 600000 },
	.vdd_mv = { 4500, 6300 },
	.vdd_delay_us = 1100,
	.flags = LC758XX_HAS_INH | LC758XX_LAST_PIN_IS_OSCI,
};

/* LC75883 */
static const struct lc758xx_layout lc75883_3[] = {
	FRAME(D(1, 57), PAD(5), S0_1, K0_1, P0_1, SC, DR, DD(00)),
	FRAME(D(58, 114), PAD(13), DD(01)),
	FRAME(D(115, 171), PAD(13), DD(10)),
};

static const struct lc758xx_chip lc75883 = {
	KEY_SCANNER,
	.name = "lc75883",
	.formats = FORMATS(FORMAT(lc75883_3, 3, 57, FIELD)),
	.flags = LC758XX_HAS_RES | LC758XX_HAS_VLCD,
};

/* LC75890: in doubt are the DD codes, and where the spare zeros sit in both control frames. */
#define LC75890_CONTROL	FRAME(BD1_37, PAD(5), BF0_2, FC0_2, DT, EXF, OC, SC, BU, DD(011))
#define LC75890_PORTS	FRAME(W10_15, W20_25, W30_35, PF0_3, P1A_12B, P0_3, PAD(3), DD(100))

static const struct lc758xx_layout lc75890_static[] = {
	FRAME(D(1, 37), PAD(16), DD(000)),
	LC75890_CONTROL,
	LC75890_PORTS,
};

static const struct lc758xx_layout lc75890_4[] = {
	FRAME(D(1, 48), PAD(5), DD(000)),
	FRAME(D(49, 96), PAD(5), DD(001)),
	FRAME(D(97, 148), PAD(1), DD(010)),
	LC75890_CONTROL,
	LC75890_PORTS,
};

static const struct lc758xx_chip lc75890 = {
	.name = "lc75890",
	.address = 0x50,
	.formats = FORMATS(FORMAT(lc75890_static, 1, 37, GUESSED, TOGETHER, .dt = 1),
			   FORMAT(lc75890_4, 4, 37, GUESSED)),
	.bias = { 3 },
	.port_counts = PORTS_UP_TO(12),
	.frame_dividers = DIVIDERS(4608, 3456, 3072, 2304, 1536, 1152, 768),
	.blink_dividers = DIVIDERS(600000, 360000, 300000, 240000, 180000, 150000, 120000, 100000),
	.pwm_dividers = lc75879_pwm_dividers,
	.pwm_widths = { [0 ... 11] = GENMASK(2, 0) },
	.oscillator_hz = 300000,
	.oscillator = { 240000, 360000 },
	.clock = { 10000, 600000 },
	.vdd_mv = { 2700, 3600 },
	.vlcd_mv = { 2700, 5500 },
	.flags = LC758XX_HAS_INH | LC758XX_HAS_VLCD | LC758XX_LAST_PIN_IS_OSCI |
		 LC758XX_OSCI_NEEDS_VLCD,
};

#define OF_ID(vendor, chip)	{ .compatible = vendor "," #chip, .data = &(chip) }
#define SPI_ID(part, chip)	{ .name = part, .driver_data = (kernel_ulong_t)&(chip) }

const struct of_device_id lc758xx_of_match[] = {
	OF_ID("njr", nju6432),
	OF_ID("onnn", lc75808),
	OF_ID("onnn", lc7582),
	OF_ID("onnn", lc75821),
	OF_ID("onnn", lc75823),
	OF_ID("onnn", lc75824),
	OF_ID("onnn", lc75826),
	OF_ID("onnn", lc75827),
	OF_ID("onnn", lc75847),
	OF_ID("onnn", lc75853),
	OF_ID("onnn", lc75854),
	OF_ID("onnn", lc75874),
	OF_ID("onnn", lc75878),
	OF_ID("onnn", lc75879),
	OF_ID("onnn", lc75883),
	OF_ID("onnn", lc75890),
	{ }
};
EXPORT_SYMBOL_IF_KUNIT(lc758xx_of_match);
MODULE_DEVICE_TABLE(of, lc758xx_of_match);

/* The SPI core loads modules by these names, which come from the first compatible. */
const struct spi_device_id lc758xx_spi_ids[] = {
	SPI_ID("lc75808", lc75808),
	SPI_ID("lc7582", lc7582),
	SPI_ID("lc75821", lc75821),
	SPI_ID("lc75823", lc75823),
	SPI_ID("lc75824", lc75824),
	SPI_ID("lc75826", lc75826),
	SPI_ID("lc75827", lc75827),
	SPI_ID("lc75847", lc75847),
	SPI_ID("lc75853", lc75853),
	SPI_ID("lc75854", lc75854),
	SPI_ID("lc75874", lc75874),
	SPI_ID("lc75878", lc75878),
	SPI_ID("lc75879", lc75879),
	SPI_ID("lc75883", lc75883),
	SPI_ID("lc75890", lc75890),
	SPI_ID("nju6432", nju6432),
	SPI_ID("ld5203", lc75823),
	SPI_ID("pt6523", lc75823),
	SPI_ID("sc75823", lc75823),
	SPI_ID("pt6524", lc75824),
	SPI_ID("pt6553", lc75853),
	SPI_ID("pt6555", lc75854),
	SPI_ID("lp6578", lc75878),
	{ }
};
MODULE_DEVICE_TABLE(spi, lc758xx_spi_ids);
