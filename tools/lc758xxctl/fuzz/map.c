// SPDX-License-Identifier: GPL-2.0-only
/* A file that map resumes, then a form feed, then answers: a line each, for D1, D2, D3, D1, ... */

#include <ctype.h>

#include "glass/edit.h"
#include "fuzz.h"
#include "map/answer.h"
#include "util/unicode.h"

#define MAX_ANSWERS	8

/* An answer is either recorded or refused, and the other segments keep theirs. */
static void try_answer(struct glass_edit *edit, unsigned int d, char *answer)
{
	static struct glass before;
	struct answer parsed = {};
	struct meaning meaning = answer_meaning(&parsed);
	int ret;

	if (strlen(answer) >= ANSWER_SIZE)
		answer[ANSWER_SIZE - 1] = '\0';

	/* As terminal_ask() leaves it */
	for (char *c = answer; *c; c++)
		if (iscntrl((unsigned char)*c))
			*c = ' ';
	answer += strspn(answer, " ");

	before = edit->glass;
	if (*answer)
		answer_parse(answer, &parsed);
	ret = glass_edit_put(edit, d, &meaning);
	assert(ret || edit->glass.parts[d].role != ROLE_UNKNOWN);

	for (unsigned int i = 1; i <= MAX_D; i++) {
		if (i == d && !ret)
			continue;
		assert(edit->glass.parts[i].role == before.parts[i].role);
		assert(!strcmp(edit->glass.parts[i].name, before.parts[i].name));
	}
}

int fuzz_one(const unsigned char *data, size_t size)
{
	struct buffer raw = fuzz_buffer(data, size);
	char *answers = memchr(raw.data, '\f', size);
	static struct glass_edit edit;
	char *text;

	if (answers) {
		raw.size = answers - raw.data;
		*answers++ = '\0';
	}

	if (!unicode_decode("fuzz", &raw, &text) && !glass_edit_adopt(&edit, "fuzz", text))
		for (unsigned int i = 0; answers && i < MAX_ANSWERS; i++)
			try_answer(&edit, i % 3 + 1, strsep(&answers, "\n"));

	free(edit.text);
	edit.text = NULL;
	free(raw.data);

	return 0;
}
