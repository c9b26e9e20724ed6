# shellcheck shell=bash
# Completion for crible. It asks the program itself, so it cannot go out of date.

_crible_names() {
    "$1" list "$2" --format csv 2>/dev/null | sed '1d; s/^"//; s/[,:].*//'
}

_crible() {
    local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]} words=
    if [ "$COMP_CWORD" -eq 1 ]; then
        words=$("$program" --help --lang en | sed -n 's/^  \([a-z]*\)  .*/\1/p')
    elif [[ $current == -* ]]; then
        words=$("$program" "$command" --help --lang en 2>/dev/null | sed -n 's/^  \(-[-a-z]*\).*/\1/p')
    else
        case $previous in
        --battery) words=$(_crible_names "$program" batteries) ;;
        --tests) words=$(_crible_names "$program" tests) ;;
        --law | sample | quantize) words=$(_crible_names "$program" laws) ;;
        --source | test | generate) words=$(_crible_names "$program" generators) ;;
        --lang) words="en fr" ;;
        list) words="generators tests batteries laws" ;;
        table) words="chi2 ks runs" ;;
        # The error for a wrong name lists the right ones.
        --format | --view | --input)
            words=$("$program" test - "$previous" '?????' --lang en 2>&1 </dev/null | sed 's/.*choose from //; s/,//g')
            ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _crible crible
