# Bash completion for lightcone. The options are taken from the program's own help.
_lightcone() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} command=() choices=
    case ${COMP_WORDS[1]} in
        analyze | analyse | relate | lattice | consistency | compare | search | export) ((COMP_CWORD > 1)) && command=("${COMP_WORDS[1]}") ;;
        exercise) ((COMP_CWORD > 2)) && command=(exercise "${COMP_WORDS[2]}") ;;
    esac
    case $before in
        --clocks) choices='none lamport vector both' ;;
        --orientation) choices='horizontal vertical up' ;;
        --typeface) choices='sans serif' ;;
        --theme) choices='light dark print' ;;
        --steps) choices='clocks run' ;;
        --paper) choices='a4 letter' ;;
        --encoding) choices='utf-8 utf-16 windows-1250 windows-1251 windows-1252 koi8-r shift_jis gb18030' ;;
        --level) choices='1 2 3' ;;
        exercise) choices='list make mark' ;;
        -o | --output | --from | --totals | --handed-out | --secret | --title | --width | --text-size) ;;
        *)
            if [[ $word == -* ]]; then
                choices=$(lightcone "${command[@]}" --help 2>/dev/null | grep -oE -- '--[a-z-]+')
            elif [[ ${command[*]} == 'exercise make' ]]; then
                choices="all $(lightcone exercise list | cut -d' ' -f1)"
            elif ((COMP_CWORD == 1)); then
                choices='analyze relate lattice consistency compare search export exercise'
            fi
            ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word" | sort -u)
}
# Where nothing fits, the shell offers files.
complete -o default -F _lightcone lightcone
