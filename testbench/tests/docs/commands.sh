#!/usr/bin/env bash
# Usage: commands.sh SOURCE_DIR BUILD_DIR PAGE
# Follows a page as its reader would, in a scratch checkout with chipbus on the PATH.
#
#   ```console    Each "$ " line is run, and must print what stands under it, if anything does; "..."
#                 stands for any text. It may fail only if what is shown says FAIL or "chipbus:".
#   ```diff FILE  The change is made to FILE, which is named from the top of the checkout.
#
# Other blocks are left alone. Addresses in RAM, sizes of sections, moments and shares move with the
# 68000 compiler's version, so they are compared only if EXACT is set; columns of figures, only with
# GCC 12, which made the pages'. If KEEP names a folder, the scratch checkout is made there and
# left, with the pictures that the page's commands drew.
set -euo pipefail
shopt -s nullglob
source_dir=$(realpath "$1") build_dir=$(realpath "$2") page=$(realpath "$3")

root=${KEEP:-$(mktemp -d)}
[[ ${KEEP:-} ]] || trap 'rm -rf "$root"' EXIT
mkdir -p "$root/build"
cp -r "$source_dir/docs" "$root"
ln -s "$source_dir"/{cmake,rtl,sw,testbench,waves} "$root"
ln -s "$build_dir"/{chipbus,sw,testbench} "$root/build"
cd "$root"
PATH=$root/build:$PATH

fail() {
  printf '%s\n' "${page##*/}: $1" "${@:2}"
  exit 1
}

# There is no display, so this checks that the save file's signals are in the waveform.
gtkwave() {
  awk 'FNR == NR && $1 == "$scope"   { path[depth + 1] = path[depth] $3 "."; depth++ }
       FNR == NR && $1 == "$upscope" { depth-- }
       FNR == NR && $1 == "$var"     { known[path[depth] $5 ($6 == "$end" ? "" : $6)] }
       FNR != NR && /^chipbus\./ && !($0 in known) { print "no signal " $0; missing = 1 }
       END { exit missing }' depth=0 "$1" "$2"
}

comparable() {
  local moving='\$[02C][0-9A-F]{5,7}|[0-9,]+ bytes at \$[0-9A-F]+|clock [0-9]+'
  moving+='|frame [0-9]+, line [0-9]+, slot [0-9]+| +<?[0-9.]+%'
  [[ $(m68k-linux-gnu-gcc -dumpversion) == 12* ]] || moving+='|  +[0-9][0-9,.]*'
  [[ ${EXACT:-} ]] && moving='^$'
  sed -E "/^$/d; s/$moving/#/g" <<<"$1"
}

# Whether the text $1 is what $2 shows.
matches() {
  local pattern
  pattern=$(comparable "$2" | sed 's/[^[:alnum:] .]/\\&/g')
  pattern=${pattern//$'\n...'/*}
  pattern=${pattern//$'...\n'/*}
  # shellcheck disable=SC2053  # the right side is meant as a pattern
  [[ $(comparable "$1") == ${pattern//.../*} ]]
}

command='' shown='' count=0
run_command() {
  [[ $command ]] || return 0
  local status=0 printed
  eval "$command" >"$root/printed" 2>&1 </dev/null || status=$?
  printed=$(<"$root/printed")
  if ((status)) && [[ $shown != *FAIL* && $shown != *chipbus:* ]]; then
    fail "'$command' ends with status $status" "$printed"
  fi
  if [[ $shown ]] && ! matches "$printed" "$shown"; then
    fail "'$command' does not print what is shown, but:" "$printed"
  fi
  command='' shown=''
  count=$((count + 1))
}

before='' after=''
change_file() {
  local text
  text=$(<"$root/$1")$'\n'
  [[ $text == *"$before"* ]] || fail "$1 does not have these lines:" "$before"
  printf %s "${text/"$before"/"$after"}" >"$root/$1"
  before='' after=''
}

block=''
while IFS= read -r line; do
  case $block:$line in
    :'```'?*) block=${line#'```'} ;;
    console:'```') run_command; block='' ;;
    diff\ *:'```') change_file "${block#diff }"; block='' ;;
    *:'```') block='' ;;
    console:'$ '*) run_command; command=${line#'$ '} ;;
    console:*) shown+=$line$'\n' ;;
    diff\ *)
      [[ $line == +* ]] || before+=${line:1}$'\n'
      [[ $line == -* ]] || after+=${line:1}$'\n'
      ;;
  esac
done <"$page"
((count)) || fail "it has no command to run"
