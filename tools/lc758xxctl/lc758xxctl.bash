# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for lc758xxctl. Commands, options, chips and names come from the tool itself.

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
	local kinds='icon D[0-9]+|level of [0-9]+ steps'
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
		_lc758xxctl_offer "$cur" < <("$tool" layout --help |
			sed '1,/^Chips:/d' | grep -o '[^ ]\+') ;;
	*:-*)
		_lc758xxctl_offer "$cur" < <("$tool" ${command:+"$command"} --help |
			sed -n 's/^  \(-.,\)\? *\(--[a-z-]\+\).*/\2/p') ;;
	*:)
		_lc758xxctl_offer "$cur" <<<"$commands" ;;
	*:on | *:off | *:toggle | *:walk)
		[[ $command == walk ]] || kinds+='|port P[0-9]+'
		_lc758xxctl_offer "$cur" < <("$tool" "${display[@]}" info 2>/dev/null |
			sed -En "s/^($kinds) +//p") ;;
	esac

	return 0
}

complete -o default -F _lc758xxctl lc758xxctl
