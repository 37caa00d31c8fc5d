# Completion for dsirx(1). Commands, options, panels, rules and faults come from dsirx itself.
# shellcheck shell=bash

# DSIRX COMMAND OPTION: the words that the option takes.
_dsirx_values() {
	case $3 in
	--format) "$1" "$2" --help | sed -n 's/^ *--format .*: //p' ;;
	--fault) "$1" encode --help | sed -n '/^Faults:/,/^$/s/^  \([a-z0-9-]*=\{0,1\}\).*/\1/p' ;;
	--panel | -p) "$1" panels | awk 'NR > 1 { print $1, $2 }' ;;
	crc) echo flip zero msb-first swapped over-header ;;
	--ignore) "$1" rules | grep -o '^[^ ]\+' ;;
	--input) echo vcd csv hex raw script c dts mipi-dbi mipi-dbi-bin ;;
	--lanes) echo 1 2 3 4 ;;
	--color) echo auto always never ;;
	--clock) echo auto continuous gated ;;
	--rgb565) echo be le ;;
	esac 2>/dev/null
}

_dsirx() {
	local dsirx=${1/#\~/$HOME} word=$2 before=$3 command=${COMP_WORDS[1]} words='' list=''

	# Bash takes --panel=x as three words.
	[[ $word != = ]] || word=''
	[[ $before != = ]] || before=${COMP_WORDS[COMP_CWORD - 2]}
	if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
		words="$("$dsirx" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p') --help --version"
	elif [[ $word == -* ]]; then
		words="$("$dsirx" "$command" --help 2>/dev/null |
			sed -n 's/^  \(-., \|    \)\(--[a-z0-9-]*\).*/\2/p') --help"
	else
		words=$(_dsirx_values "$dsirx" "$command" "$before")
		[[ -n $words || $command != rules ]] || words=$(_dsirx_values "$dsirx" rules --ignore)
		[[ -n $words || $command != panels ]] || words=$(_dsirx_values "$dsirx" panels --panel)
	fi
	[[ $before != --ignore || $word != *,* ]] || list=${word%,*},
	mapfile -t COMPREPLY < <(compgen -P "$list" -W "$words" -- "${word#"$list"}")
	[[ ${COMPREPLY[0]:-} != *= ]] || compopt -o nospace 2>/dev/null
	return 0
}

# Where no word fits, a file may.
complete -o default -F _dsirx dsirx
