// SPDX-License-Identifier: GPL-2.0-only
/* Line editing, history and completion, from libedit where the build has it */

#include "terminal/editor.h"

#ifdef HAVE_LIBEDIT

#include <ctype.h>
#include <histedit.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#define HISTORY_SIZE	200
#define MAX_LISTED	40
#define REDISPLAY	('_' & 0x1f)

static struct {
	EditLine *line;
	History *history;
	const struct asking *how;
	char prompt[ANSWER_SIZE];
	struct termios usual;
	sig_atomic_t resumed;
} editor;

static char *get_prompt(EditLine *line)
{
	return editor.prompt;
}

/* On Ctrl-Z the shell gets the terminal as it was. */
static void suspend(int number)
{
	struct termios raw;

	tcgetattr(STDIN_FILENO, &raw);
	tcsetattr(STDIN_FILENO, TCSADRAIN, &editor.usual);
	raise(SIGSTOP);
	tcsetattr(STDIN_FILENO, TCSADRAIN, &raw);
	editor.resumed = true;
}

/* The wait is ours, since only there may signals come and the glass move. */
static int get_char(EditLine *line, wchar_t *wide)
{
	mbstate_t state = {};
	size_t len;
	char c;

	do {
		editor.resumed = false;
		if (!terminal_read_byte(&c, editor.how)) {
			*wide = REDISPLAY;
			return editor.resumed && !terminal_is_interrupted();
		}
		len = mbrtowc(wide, &c, 1, &state);
	} while (len == (size_t)-2);

	if (len == (size_t)-1)
		*wide = '?';

	return 1;
}

/* Goes as far as the words that fit agree, and lists them if that is no further. */
static unsigned char complete(EditLine *line, int key)
{
	const LineInfo *info = el_line(line);
	size_t typed = info->cursor - info->buffer, count = 0;
	char common[ANSWER_SIZE], list[MAX_LISTED * 32] = "";
	const char *word;

	for (size_t i = 0; editor.how->complete; i++) {
		size_t len = 0;

		word = editor.how->complete(editor.how->context, i);
		if (!word)
			break;
		if (strncasecmp(word, info->buffer, typed))
			continue;

		if (!count++)
			compose(common, sizeof(common), "%s", word);
		while (common[len] && common[len] == word[len])
			len++;
		common[len] = '\0';
		if (count <= MAX_LISTED)
			append(list, sizeof(list), "%s  ", word);
	}

	if (!count)
		return CC_ERROR;

	if (strlen(common) > typed) {
		el_deletestr(line, typed);
		el_insertstr(line, common);
		return CC_REFRESH;
	}

	fprintf(stderr, "\n%s%s\n", list, count > MAX_LISTED ? "..." : "");
	return CC_REDISPLAY;
}

/* Glass files are UTF-8, and in another locale libedit would drop such characters. */
bool editor_is_usable(void)
{
	HistEvent event;

	if (editor.line)
		return true;
	if (!isatty(STDIN_FILENO) || !isatty(STDERR_FILENO) || !setlocale(LC_CTYPE, "C.UTF-8"))
		return false;

	editor.history = history_init();
	editor.line = editor.history ? el_init("lc758xxctl", stdin, stderr, stderr) : NULL;
	if (!editor.line)
		return false;

	history(editor.history, &event, H_SETSIZE, HISTORY_SIZE);
	el_set(editor.line, EL_EDITOR, "emacs");
	el_set(editor.line, EL_HIST, history, editor.history);
	el_set(editor.line, EL_PROMPT, get_prompt);
	el_set(editor.line, EL_GETCFN, get_char);
	el_set(editor.line, EL_ADDFN, "complete", "Complete the answer", complete);
	el_set(editor.line, EL_BIND, "^I", "complete", NULL);
	el_set(editor.line, EL_BIND, "^_", "ed-redisplay", NULL);

	return true;
}

bool editor_ask(const char *prompt, char answer[ANSWER_SIZE], const struct asking *how)
{
	struct sigaction action = { .sa_handler = suspend }, before;
	const char *text;
	HistEvent event;
	int len;

	editor.how = how;
	compose(editor.prompt, sizeof(editor.prompt), "%s ", prompt);

	tcgetattr(STDIN_FILENO, &editor.usual);
	sigaction(SIGTSTP, &action, &before);

	/* This leaves the terminal raw before the prompt shows, so that nothing is echoed twice. */
	el_set(editor.line, EL_PREP_TERM, 1);
	text = el_gets(editor.line, &len);
	sigaction(SIGTSTP, &before, NULL);
	compose(answer, ANSWER_SIZE, "%s", text ? text : "");
	if (strlen(answer) > 2)
		history(editor.history, &event, H_ENTER, answer);

	return text && len > 0;
}

#else

bool editor_is_usable(void)
{
	return false;
}

bool editor_ask(const char *prompt, char answer[ANSWER_SIZE], const struct asking *how)
{
	return false;
}

#endif
