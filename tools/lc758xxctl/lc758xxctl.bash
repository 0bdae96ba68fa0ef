# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for lc758xxctl. Commands, options and icons come from the tool itself.

# Offers those lines of standard input that start with $1, quoted for the shell.
# An icon's name can be any text, so it must not pass through compgen -W.
_lc758xxctl_offer()
{
	local word

	while IFS= read -r word; do
		[[ ${word,,} == "${1,,}"* ]] && printf -v word %q "$word" && COMPREPLY+=("$word")
	done
}

_lc758xxctl()
{
	local tool=$1 cur=$2 prev=$3 commands command i
	local -a display=() line=("${COMP_WORDS[@]}")

	COMPREPLY=()
	commands=$("$tool" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p')

	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${line[i]} in
		-d | --device | -g | --glass)
			display+=("${line[i]}")
			[[ ${line[++i]} == = ]] && ((i++))
			display+=("${line[i]}")
			;;
		*)
			[[ -z $command ]] && grep -qxF -e "${line[i]}" <<<"$commands" &&
				command=${line[i]}
			;;
		esac
	done

	case $prev:$cur:$command in
	-d:* | --device:*)
		_lc758xxctl_offer "$cur" < <(compgen -G '/dev/lc758xx*') ;;
	-g:* | --glass:*)
		;;
	--chip:*)
		_lc758xxctl_offer "$cur" < <("$tool" overlay 2>&1 | grep -o 'lc758[0-9]\+') ;;
	*:-*)
		_lc758xxctl_offer "$cur" < <("$tool" ${command:+"$command"} --help |
			sed -n 's/^  \(-.,\)\? *\(--[a-z-]\+\).*/\2/p') ;;
	*:)
		_lc758xxctl_offer "$cur" <<<"$commands" ;;
	*:on | *:off | *:toggle | *:walk)
		_lc758xxctl_offer "$cur" < <("$tool" "${display[@]}" info 2>/dev/null |
			sed -n 's/^icon D[0-9]* *//p') ;;
	esac

	return 0
}

complete -o default -F _lc758xxctl lc758xxctl
