// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making trials
 *
 * A trial for the glass starts from frames that light it whichever candidate is
 * right, and then inverts the bits where one candidate has some field.
 */

#include <stdlib.h>
#include <string.h>

#include "identify/trial.h"

#define HALF_WIDTH	32

static void flip_bit(struct lc758xx_frame *frame, unsigned int n)
{
	frame->data[n / BITS_PER_BYTE] ^= BIT(n % BITS_PER_BYTE);
}

/* Marks the bits of a frame that are D bits; or those that are set at rest, which are DD and 1. */
static struct lc758xx_frame mark(const struct lc758xx_layout *layout, bool display)
{
	struct lc758xx_frame frame = {};
	unsigned int pos = 0;

	for (const struct lc758xx_field *field = layout->fields; field->id; field++)
		for (unsigned int n = lc758xx_field_len(field); n--; pos++)
			if (display ? field->id == LC758XX_D :
				      field->id == LC758XX_ONE ||
				      (field->id == LC758XX_DD && (field->direction >> n & 1)))
				flip_bit(&frame, pos);
	frame.len = pos / BITS_PER_BYTE;

	return frame;
}

/* Both sets get every frame of the candidates with @like's length, lit where all have D bits. */
static void start_trial(const struct bench *bench, const struct candidate *like,
			struct trial *trial)
{
	*trial = (struct trial){ .address = like->known->file.chip.address };

	for (const struct candidate *c = bench->candidates; c < bench->candidates + bench->count;
	     c++) {
		if (candidate_frame_len(c) != candidate_frame_len(like))
			continue;

		for (unsigned int i = 0; i < c->own.format.num_frames; i++) {
			const struct lc758xx_layout *layout = &c->own.format.layouts[i];
			struct lc758xx_frame lit = mark(layout, true);
			int index = trial_find_frame(trial, layout);

			if (index < 0) {
				index = trial->count++;
				trial->rest[index] = mark(layout, false);
				trial->sets[0][index] = lit;
			}
			for (unsigned int n = 0; n < lit.len; n++)
				trial->sets[0][index].data[n] &= lit.data[n];
		}
	}

	for (unsigned int i = 0; i < trial->count; i++)
		for (unsigned int n = 0; n < trial->rest[i].len; n++)
			trial->sets[0][i].data[n] |= trial->rest[i].data[n];
	memcpy(trial->sets[1], trial->sets[0], sizeof(trial->sets[0]));
}

/* The whole glass goes on and off, for each candidate with the length of @like. */
void trial_of_display_bits(const struct bench *bench, const struct candidate *like,
			   struct trial *trial)
{
	start_trial(bench, like, trial);
	memcpy(trial->sets[1], trial->rest, sizeof(trial->rest));
}

static void add_trial(struct trials *trials, const struct trial *trial)
{
	if (!memcmp(trial->sets[0], trial->sets[1], sizeof(trial->sets[0])))
		return;

	for (unsigned int i = 0; i < trials->count; i++)
		if (trials->all[i].lamp == trial->lamp &&
		    !memcmp(trials->all[i].sets[1], trial->sets[1], sizeof(trial->sets[1])) &&
		    !memcmp(trials->all[i].sets[0], trial->sets[0], sizeof(trial->sets[0])))
			return;

	trials->all = grow(trials->all, trials->count + 1, sizeof(*trial));
	trials->all[trials->count++] = *trial;
}

/* Inverts, in the second set, the bits of @mask in a field, where the first is bit 0. */
static void flip_field(struct trial *trial, const struct lc758xx_format *format,
		       enum lc758xx_field_id id, u64 mask)
{
	for (unsigned int i = 0; i < format->num_frames; i++) {
		int index = trial_find_frame(trial, &format->layouts[i]);
		const struct lc758xx_field *field = format->layouts[i].fields;

		for (unsigned int pos = 0; field->id; pos += lc758xx_field_len(field++))
			for (unsigned int n = 0; field->id == id && n < lc758xx_field_len(field);
			     n++)
				if (mask >> n & 1)
					flip_bit(&trial->sets[1][index], pos + n);
	}
}

/* Lights the D bits of a frame that are still dark, as not all candidates have them. */
static void light_rest(struct trial *trial, const struct lc758xx_layout *layout)
{
	struct lc758xx_frame lit = mark(layout, true);
	int index = trial_find_frame(trial, layout);

	for (unsigned int n = 0; n < lit.len; n++)
		trial->sets[1][index].data[n] |= lit.data[n];
}

static void add_for_fields(const struct bench *bench, const struct lc758xx_format *format,
			   const struct trial *start, struct trials *trials)
{
	const struct {
		enum lc758xx_field_id id;
		u64 mask;
	} probes[] = {
		{ LC758XX_SC, 1 }, { LC758XX_BU, 1 }, { LC758XX_DN, 1 },
		{ LC758XX_P, BIT(0) }, { LC758XX_P, BIT(1) },
		{ LC758XX_BD, GENMASK(4, 0) }, { LC758XX_BD, 0x1fULL << 32 },
		{ LC758XX_DT, bench->try_duty },
	};

	for (size_t i = 0; i < ARRAY_SIZE(probes); i++) {
		struct trial trial = *start;

		if (!lc758xx_find_field(format, probes[i].id))
			continue;

		flip_field(&trial, format, probes[i].id, probes[i].mask);
		if (probes[i].id == LC758XX_DN)
			light_rest(&trial, &format->layouts[format->num_frames - 1]);
		add_trial(trials, &trial);
	}
}

/* For each pin that @start leaves dark, adds trials that blink half its commons and all. */
static void add_for_pins(const struct lc758xx_format *format, unsigned int n,
			 const struct trial *start, struct trials *trials)
{
	const struct lc758xx_field *display = format->layouts[n].fields;
	int index = trial_find_frame(start, &format->layouts[n]);

	for (unsigned int pos = 0; display->id == LC758XX_D && pos < lc758xx_field_len(display);
	     pos += format->commons) {
		struct trial trial;

		if (frame_bit(&start->sets[0][index], pos))
			continue;

		trial = *start;
		for (unsigned int common = 1; common <= format->commons; common++) {
			flip_bit(&trial.sets[1][index], pos + common - 1);
			if (common == format->commons / 2 || common == format->commons)
				add_trial(trials, &trial);
		}
	}
}

static void add_for_frames(const struct lc758xx_format *format, const struct trial *start,
			   struct trials *trials)
{
	for (unsigned int i = 0; i < format->num_frames; i++) {
		int index = trial_find_frame(start, &format->layouts[i]);
		struct trial trial = *start;

		light_rest(&trial, &format->layouts[i]);
		add_trial(trials, &trial);

		trial.sets[1][index] = trial.rest[index];
		add_trial(trials, &trial);

		add_for_pins(format, i, start, trials);
	}
}

/* A chip with shorter frames drops their first bytes, whatever else it does with them. */
static void add_for_length(unsigned int shorter, const struct trial *start, struct trials *trials)
{
	struct trial trial = *start;

	for (unsigned int i = 0; i < trial.count; i++)
		if (trial.rest[i].len > shorter)
			memcpy(trial.sets[1][i].data, trial.rest[i].data,
			       trial.rest[i].len - shorter);
	add_trial(trials, &trial);
}

void trials_add_for_glass(const struct bench *bench, struct trials *trials)
{
	const struct candidate *end = bench->candidates + bench->count;
	struct trial start = {};

	for (const struct candidate *c = bench->candidates; c < end && c->known; c++) {
		if (start.rest[0].len != candidate_frame_len(c)) {
			start_trial(bench, c, &start);
			for (const struct candidate *other = bench->candidates; other < end;
			     other++)
				if (!other->variant)
					add_for_length(candidate_frame_len(other), &start, trials);
		}

		add_for_frames(&c->own.format, &start, trials);
		add_for_fields(bench, &c->own.format, &start, trials);
	}
}

static void encode_set(const struct lc758xx_setup *setup, const struct lc758xx_state *state,
		       struct trial *trial, unsigned int set)
{
	struct lc758xx_frame frames[LC758XX_MAX_FRAMES];

	lc758xx_encode(setup, state, frames);
	memcpy(trial->sets[set], trial->rest, sizeof(trial->rest));
	for (unsigned int i = 0; i < state->format->num_frames; i++)
		trial->sets[set][trial_find_frame(trial, &state->format->layouts[i])] = frames[i];
}

/* As the driver would send it: off and on, from on to the dimmest PWM, and from there to half. */
static void add_for_lamp(const struct lc758xx_setup *setup, const struct lc758xx_format *format,
			 struct trial *trial, unsigned int width, struct trials *trials)
{
	const struct lc758xx_contrast *contrast = setup->chip->contrast;
	struct lc758xx_state state = { .format = format, .contrast = contrast ? contrast->max : 0 };
	unsigned int port = trial->lamp - 1;

	encode_set(setup, &state, trial, 0);
	state.levels = BIT(port);
	encode_set(setup, &state, trial, 1);
	add_trial(trials, trial);
	if (!(setup->chip->pwm_widths[port] & BIT(width)))
		return;

	state.functions[port] = LC758XX_PWM_W1 + width;
	encode_set(setup, &state, trial, 0);
	add_trial(trials, trial);

	state.widths[width] = HALF_WIDTH;
	encode_set(setup, &state, trial, 1);
	add_trial(trials, trial);
}

void trials_add_for_lamps(const struct bench *bench, const struct candidate *candidate,
			  struct trials *trials)
{
	const struct lc758xx_chip *chip = &candidate->known->file.chip;
	const struct lc758xx_setup setup = {
		.chip = chip,
		.formats = chip->formats,
		.num_ports = bench->ports,
	};
	struct trial trial;

	if (!bench->lamps || !(chip->port_counts & BIT(bench->ports)))
		return;

	start_trial(bench, candidate, &trial);
	for (trial.lamp = 1; trial.lamp <= bench->ports; trial.lamp++)
		if (bench->lamps & BIT(trial.lamp - 1))
			for (unsigned int width = 0; width < LC758XX_PWM_WIDTHS; width++)
				add_for_lamp(&setup, &candidate->own.format, &trial, width, trials);
}
