// SPDX-License-Identifier: GPL-2.0-only
/*
 * The checks of the control fields that show on the glass
 *
 * Each lights some pins and switches some bits of a field. That the glass blinks
 * proves little, since SC would do that too. So a field is proven by two checks:
 * the pins that it governs blink, and all the others do not.
 */

#include "identify/checks.h"
#include "identify/sight.h"

/* The zeros beside BD are this many, so a check of this many bits tells their side. */
#define BD_BITS	5

/**
 * struct probe - some bits of a control field
 * @id: the field
 * @skip: how many of its bits come before them
 * @count: their number
 */
struct probe {
	enum lc758xx_field_id id;
	unsigned int skip, count;
};

/* Lights the pins from @first to @last, as far as the whole family has them. */
static void light_pins(const struct checks *checks, struct trial *trial, unsigned int first,
		       unsigned int last)
{
	const struct lc758xx_format *format = checks->suspect->format;

	trial_light(trial, IN_BOTH, format, (first - 1) * format->commons + 1,
		    last * format->commons);
	trial_keep_only(trial, &checks->suspect->family->flash);
}

static void switch_bits(const struct checks *checks, struct trial *trial, struct probe probe)
{
	const struct lc758xx_format *format = checks->suspect->format;
	struct place place = place_of(format, probe.id);

	trial_set_bits(trial, IN_SECOND, trial_add_frame(trial, &format->layouts[place.frame]),
		       place.pos + probe.skip, probe.count);
}

static void add_on_whole_glass(struct checks *checks, unsigned int use, struct probe probe)
{
	struct trial *trial;

	trial = checks_add(checks, use, REPLY_YES, BIT_ULL(probe.id), "%s darkens the glass",
			   lc758xx_field_kinds[probe.id].name);
	light_pins(checks, trial, 1, checks->suspect->format->pins);
	switch_bits(checks, trial, probe);
}

/*
 * The bits govern the pins from @first to @last, and may govern those from @widest on. If
 * those pins do not follow a field that can take them from the glass, the picture is unproven.
 */
static void add_pair(struct checks *checks, struct probe probe, unsigned int widest,
		     unsigned int first, unsigned int last)
{
	const struct lc758xx_format *format = checks->suspect->format;
	const char *name = lc758xx_field_kinds[probe.id].name;
	u64 field = BIT_ULL(probe.id), picture = probe.id == LC758XX_BD ? 0 : BIT_ULL(LC758XX_D);
	struct trial *trial;

	trial = checks_add(checks, FOR_BOTH, REPLY_YES, field | picture,
			   "%s switches the pins of D%u-%u", name,
			   (first - 1) * format->commons + 1, last * format->commons);
	trial->faint = true;
	light_pins(checks, trial, first, last);
	switch_bits(checks, trial, probe);

	trial = checks_add(checks, FOR_PROOF, REPLY_NO, field, "%s leaves the other pins alone",
			   name);
	light_pins(checks, trial, 1, widest - 1);
	light_pins(checks, trial, last + 1, format->pins);
	switch_bits(checks, trial, probe);

	checks->provable |= field;
}

/* P0 takes more pins for ports than P1 does, so those pins tell the two apart. */
static void add_ports(struct checks *checks)
{
	unsigned int p0 = BIT(lc758xx_field_width(checks->suspect->format, LC758XX_P) - 1);
	const struct probe probe = { LC758XX_P, 0, 1 };

	add_on_whole_glass(checks, FOR_SEARCH, probe);
	add_pair(checks, probe, 1, ports_for_code(checks->suspect, p0 / 2) + 1,
		 ports_for_code(checks->suspect, p0));
}

/* BD counts pins. So every third pin of the second frame tells at which pin that frame starts. */
static void add_pin_count(struct checks *checks)
{
	const struct lc758xx_format *format = checks->suspect->format;
	const struct lc758xx_field *field = format->layouts[1].fields;
	unsigned int first = lc758xx_pin_of(format, field->first);
	unsigned int last = lc758xx_pin_of(format, field->last);
	struct trial *trial = checks_add(checks, FOR_SEARCH, REPLY_YES, 0, "BD counts the pins so");

	for (unsigned int pin = first; pin <= last; pin += 3)
		light_pins(checks, trial, pin, pin);
	for (unsigned int pin = first; pin <= last; pin += 3)
		switch_bits(checks, trial, (struct probe){ LC758XX_BD, pin - 1, 1 });
}

static void add_blinking(struct checks *checks)
{
	unsigned int pins = checks->suspect->format->pins, first = pins + 1 - BD_BITS;

	add_pin_count(checks);
	add_on_whole_glass(checks, FOR_SEARCH, (struct probe){ LC758XX_BD, 0, BD_BITS });
	add_pair(checks, (struct probe){ LC758XX_BD, first - 1, BD_BITS }, first, first, pins);
}

/* Each of these darkens the glass, so no check can prove which of them a bit is. */
void checks_add_switches(struct checks *checks)
{
	static const enum lc758xx_field_id ids[] = {
		LC758XX_SC, LC758XX_BU, LC758XX_S, LC758XX_SP,
	};

	for (size_t i = 0; i < ARRAY_SIZE(ids); i++)
		if (lc758xx_find_field(checks->suspect->format, ids[i]))
			add_on_whole_glass(checks, FOR_BOTH, (struct probe){ ids[i], 0, 1 });
}

void checks_add_fields(struct checks *checks, const struct wishes *wishes)
{
	static const enum lc758xx_field_id last_pins[] = { LC758XX_DN, LC758XX_K };
	const struct lc758xx_format *format = checks->suspect->format;
	unsigned int pins = format->pins;

	if (lc758xx_find_field(format, LC758XX_P))
		add_ports(checks);

	for (size_t i = 0; i < ARRAY_SIZE(last_pins); i++)
		if (lc758xx_find_field(format, last_pins[i]))
			add_pair(checks, (struct probe){ last_pins[i], 0, 1 }, pins - 1, pins - 1,
				 pins);

	if (lc758xx_find_field(format, LC758XX_BD))
		add_blinking(checks);

	/* This leaves some commons idle for a moment, so it is tried only where it matters. */
	if (wishes->other_duty && lc758xx_find_field(format, LC758XX_DT))
		add_on_whole_glass(checks, FOR_SEARCH, (struct probe){ LC758XX_DT, 0, 1 });
}
