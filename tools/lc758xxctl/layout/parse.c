// SPDX-License-Identifier: GPL-2.0-only
/* The text of a layout file. The driver's own checks then see to what it means. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "layout/layout.h"
#include "util/words.h"

#define BLANKS		" \t"
#define MAX_BITS	(LC758XX_MAX_FRAME_BYTES * BITS_PER_BYTE)

/**
 * struct parser - a place in the text
 * @layout: what has been read
 * @format: the block that is open, or NULL
 * @bits: the length of that block's frames
 * @line: the number of the line
 */
struct parser {
	struct layout *layout;
	struct lc758xx_format *format;
	unsigned int bits, line;
};

#define refuse(parser_, ...)	({					\
	const struct parser *_at = (parser_);			\
	reject_at(_at->layout->path, _at->line, __VA_ARGS__);	\
})

static bool parse_direction(const char *s, struct lc758xx_field *field)
{
	size_t len = strspn(s, "01");

	*field = (struct lc758xx_field){ LC758XX_DD, strtoul(s, NULL, 2), .first = 1, .last = len };

	return len && len <= BITS_PER_BYTE && !s[len];
}

/* "0", "1", "0*6" */
static bool parse_fixed(const char *s, struct lc758xx_field *field)
{
	unsigned int count = 1;

	field->id = *s++ == '1' ? LC758XX_ONE : LC758XX_PAD;
	if (scan_word(&s, "*") && !scan_uint(&s, &count))
		return false;

	field->first = 1;
	field->last = count;

	return count && count <= MAX_BITS && !*s;
}

static enum lc758xx_field_id find_kind(const char *name, size_t len, unsigned int first)
{
	if (len == 2 && !strncasecmp(name, "PS", len))
		return first >= lc758xx_field_kinds[LC758XX_PS1].first ? LC758XX_PS1 : LC758XX_PS;

	for (unsigned int id = LC758XX_D; id < LC758XX_NUM_FIELD_IDS; id++)
		if (id != LC758XX_DD && id != LC758XX_ONE &&
		    strlen(lc758xx_field_kinds[id].name) == len &&
		    !strncasecmp(name, lc758xx_field_kinds[id].name, len))
			return id;

	return LC758XX_END;
}

/* "SC", "K0", "D1-48", "D1-D48", "P3A" */
static bool parse_named(const char *name, struct lc758xx_field *field)
{
	unsigned int first = 0, last = 0;
	const char *s = name;
	size_t len;

	while (isalpha((unsigned char)*s))
		s++;
	len = s - name;

	if (scan_uint(&s, &first)) {
		last = first;
		if (scan_word(&s, "-")) {
			s += strncasecmp(s, name, len) ? 0 : len;
			if (!scan_uint(&s, &last))
				return false;
		}
	}

	if (first > 0xfff || last > 0xfff)
		return false;

	*field = (struct lc758xx_field){ .first = first, .last = last };
	field->id = find_kind(name, len, first);
	if (field->id == LC758XX_P && first && (scan_word(&s, "A") || scan_word(&s, "B"))) {
		field->id = LC758XX_PAB;
		field->last = 2 * first - (tolower(s[-1]) == 'a');
		field->first = field->last;
	}

	return field->id && !*s;
}

static bool parse_field(const char *word, struct lc758xx_field *field)
{
	if (scan_word(&word, "DD="))
		return parse_direction(word, field);

	return *word == '0' || *word == '1' ? parse_fixed(word, field) : parse_named(word, field);
}

/* "S0 S1" is one field. */
static bool continues(const struct lc758xx_field *before, const struct lc758xx_field *field)
{
	return before->id == field->id && before->last + 1 == field->first &&
	       field->first <= field->last && (field->id == LC758XX_D || lc758xx_is_control(field));
}

static int check_length(struct parser *parser, const struct lc758xx_layout *frame)
{
	const struct lc758xx_format alone = { .layouts = frame, .num_frames = 1 };
	unsigned int bits = lc758xx_layout_bits(frame);

	/* A frame of control bits alone may be shorter than the others. */
	if (bits == parser->bits || (bits < parser->bits && !(bits % BITS_PER_BYTE) &&
				     !lc758xx_find_field(&alone, LC758XX_D)))
		return 0;

	return refuse(parser, "the bits add up to %u, but the format line says %u", bits,
		      parser->bits);
}

static int parse_frame(struct parser *parser, char *word)
{
	struct lc758xx_layout_file *file = &parser->layout->file;
	struct lc758xx_field *first = &file->fields[file->num_fields], *field = first;
	struct lc758xx_format *format = parser->format;
	struct lc758xx_layout *frame;

	if (!format)
		return refuse(parser, "a line that starts with 'format' must come before '%s'",
			      word);
	if (format->num_frames == LC758XX_MAX_FRAMES)
		return refuse(parser, "a duty has %d frames at most", LC758XX_MAX_FRAMES);

	for (; word; word = strtok(NULL, BLANKS)) {
		if (field - file->fields >= LC758XX_MAX_LAYOUT_FIELDS - 1)
			return refuse(parser, "the file has too many fields");
		if (!parse_field(word, field))
			return refuse(parser,
				      "'%s' is no field, such as D1-48, 0*5, SC or DD=01; %s", word,
				      FIXED_BITS_ADVICE);
		if (field->first > field->last)
			return refuse(parser, "'%s' runs backwards", word);

		if (field > first && continues(field - 1, field))
			field[-1].last = field->last;
		else
			field++;
	}

	*field++ = (struct lc758xx_field){ LC758XX_END };
	file->num_fields = field - file->fields;
	parser->layout->lines[format - file->formats][format->num_frames] = parser->line;
	frame = &file->layouts[format - file->formats][format->num_frames++];
	frame->fields = first;

	return check_length(parser, frame);
}

/* "0x41", "41H" or "none". Returns -1 for anything else. */
static int parse_address(const char *s)
{
	char *end;
	unsigned long number = strtoul(s, &end, 16);

	if (!strcasecmp(s, NO_ADDRESS_WORD))
		return LC758XX_NO_ADDRESS;
	if (!isxdigit((unsigned char)*s) || number > 0xff || (*end && strcasecmp(end, "h")))
		return -1;

	return number;
}

static int parse_chip(struct parser *parser, char *name, const char *address)
{
	struct lc758xx_layout_file *file = &parser->layout->file;
	char *suffix = strcasestr(name, FULL_SUFFIX), before[ADDRESS_SIZE];
	int number = parse_address(address);

	if (suffix && !suffix[strlen(FULL_SUFFIX)])
		*suffix = '\0';
	for (char *c = name; *c; c++)
		*c = tolower((unsigned char)*c);

	if (strlen(name) >= LC758XX_NAME_SIZE ||
	    name[strspn(name, "abcdefghijklmnopqrstuvwxyz-0123456789")])
		return refuse(parser, "a chip's name has up to %d letters, digits and hyphens",
			      LC758XX_NAME_SIZE - 1);
	if (number < 0)
		return refuse(parser, "'%s' is no address, such as 0x41 or " NO_ADDRESS_WORD,
			      address);

	layout_name_address(file->chip.address, before);
	if (parser->format && (strcmp(file->name, name) || file->chip.address != number))
		return refuse(parser, "a file is for one chip, and this is for the %s at %s",
			      file->name, before);

	compose(file->name, sizeof(file->name), "%s", name);
	file->chip.address = number;

	return 0;
}

static int end_block(const struct parser *parser)
{
	if (parser->format && !parser->format->num_frames)
		return refuse(parser, "the last format line has no frames after it");

	return 0;
}

static int parse_head(struct parser *parser)
{
	enum { CHIP, DUTY, ADDRESS, BITS, EVIDENCE, NUM_WORDS };
	struct lc758xx_layout_file *file = &parser->layout->file;
	struct lc758xx_format *format = parser->format ? parser->format + 1 : file->formats;
	char *words[NUM_WORDS + 1];
	unsigned int commons;

	for (unsigned int i = 0; i <= NUM_WORDS; i++)
		words[i] = strtok(NULL, BLANKS);
	if (!words[EVIDENCE] || words[NUM_WORDS])
		return refuse(parser, "write: format CHIP DUTY ADDRESS BITS EVIDENCE");
	if (end_block(parser) || parse_chip(parser, words[CHIP], words[ADDRESS]))
		return STATUS_INPUT;
	if (format == file->formats + LC758XX_MAX_DUTIES)
		return refuse(parser, "a file has %d duties at most", LC758XX_MAX_DUTIES);

	commons = duty_parse(words[DUTY]);
	if (!commons || commons > LC758XX_MAX_COMMONS)
		return refuse(parser, "'%s' is no duty; write static, or 1/2 to 1/%d", words[DUTY],
			      LC758XX_MAX_COMMONS);
	if (!parse_uint(words[BITS], &parser->bits) || !parser->bits || parser->bits > MAX_BITS ||
	    parser->bits % BITS_PER_BYTE)
		return refuse(parser, "a frame has a multiple of 8 bits up to %d, not '%s'",
			      MAX_BITS, words[BITS]);

	while (strcasecmp(words[EVIDENCE], lc758xx_evidence_names[format->evidence]))
		if (++format->evidence == LC758XX_NUM_GRADES)
			return refuse(parser, "'%s' is no grade of evidence; write user",
				      words[EVIDENCE]);

	format->commons = commons;
	format->layouts = file->layouts[format - file->formats];
	parser->format = format;

	return 0;
}

/* Returns where the chip's name starts in a line such as "# compatible: onnn,lc75874"; or 0. */
static size_t match_relative_prefix(const char *line)
{
	static const char *const words[] = { "#", "compatible", ":" };
	const char *s = line;

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		s += strspn(s, BLANKS);
		if (!scan_word(&s, words[i]))
			return 0;
	}

	s += strspn(s, BLANKS);
	for (const struct of_device_id *id = lc758xx_of_match; id->data; id++) {
		size_t vendor = strcspn(id->compatible, ",") + 1;

		if (!strncasecmp(s, id->compatible, vendor))
			return s + vendor - line;
	}

	return 0;
}

/* Only the exact form counts, since a remark in a stored file must not come to change its chip. */
static void note_near_relative(const struct parser *parser, const char *comment)
{
	const struct lc758xx_chip *chip = chip_find(chip_meant_in(comment));
	char word[WORD_SIZE];

	if (next_word(&comment, word) && is_near(word, "compatible"))
		tell(STATUS_OK, parser->layout->path, parser->line,
		     "this comment has no effect; if it should, write just '# compatible: %s' on its line",
		     chip ? chip_compatible(chip) : "onnn,CHIP");
}

static int parse_relative(struct parser *parser, char *rest)
{
	const char *name = strtok(rest, BLANKS);

	parser->layout->relative = name ? chip_find(name) : NULL;
	if (parser->layout->relative)
		return 0;

	refuse(parser, "the driver has no such chip");
	if (name)
		chip_propose(name);

	return STATUS_INPUT;
}

static int parse_line(struct parser *parser, char *line)
{
	size_t prefix = match_relative_prefix(line);
	char *comment = strchrnul(line, '#'), *word;

	if (prefix)
		return parse_relative(parser, line + prefix);

	note_near_relative(parser, comment);
	*comment = '\0';
	word = strtok(line, BLANKS);
	if (!word)
		return 0;

	return strcasecmp(word, "format") ? parse_frame(parser, word) : parse_head(parser);
}

/* Takes decoded text apart. */
int layout_parse(struct layout *layout, char *text)
{
	struct parser parser = { .layout = layout };
	int ret = 0;

	while (!ret && text) {
		parser.line++;
		ret = parse_line(&parser, strsep(&text, "\n"));
	}

	if (ret || end_block(&parser))
		return STATUS_INPUT;
	if (!parser.format)
		return reject("%s: has no format line; see 'lc758xxctl layout --chip lc75890'",
			      layout->path);

	return 0;
}
