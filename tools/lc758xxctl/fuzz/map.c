// SPDX-License-Identifier: GPL-2.0-only
/* A file that map resumes, then a form feed, then answers: a line each, for D1, D2, D3, D1, ... */

#include <ctype.h>

#include "draft.h"
#include "fuzz.h"
#include "terminal.h"
#include "unicode.h"

#define MAX_ANSWERS	8

/* An answer is either recorded or refused, and the other segments keep theirs. */
static void try_answer(struct draft *draft, unsigned int d, char *answer)
{
	static struct glass before;
	int ret;

	if (strlen(answer) >= ANSWER_SIZE)
		answer[ANSWER_SIZE - 1] = '\0';

	/* As terminal_ask() leaves it */
	for (char *c = answer; *c; c++)
		if (iscntrl((unsigned char)*c))
			*c = ' ';
	answer += strspn(answer, " ");

	before = draft->glass;
	ret = draft_answer(draft, d, *answer ? answer : NULL);
	assert(ret || draft->glass.parts[d].role != ROLE_UNKNOWN);

	for (unsigned int i = 1; i <= MAX_SEGMENTS; i++) {
		if (i == d && !ret)
			continue;
		assert(draft->glass.parts[i].role == before.parts[i].role);
		assert(!strcmp(draft->glass.parts[i].name, before.parts[i].name));
	}
}

int fuzz_one(const unsigned char *data, size_t size)
{
	struct buffer raw = fuzz_buffer(data, size);
	char *answers = memchr(raw.data, '\f', size);
	static struct draft draft;
	char *text;

	if (answers) {
		raw.size = answers - raw.data;
		*answers++ = '\0';
	}

	if (!unicode_decode("fuzz", &raw, &text) && !draft_adopt(&draft, "fuzz", text))
		for (unsigned int i = 0; answers && i < MAX_ANSWERS; i++)
			try_answer(&draft, i % 3 + 1, strsep(&answers, "\n"));

	free(draft.text);
	draft.text = NULL;
	free(raw.data);

	return 0;
}
