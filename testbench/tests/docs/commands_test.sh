#!/usr/bin/env bash
# Usage: commands_test.sh SOURCE_DIR BUILD_DIR
# Shows commands.sh passing a true page, and failing on each way in which a page can be wrong.
set -euo pipefail
page=$(mktemp)
trap 'rm -f "$page"' EXIT
follow=("$(dirname "$0")/commands.sh" "$1" "$2" "$page")

# Writes a block of the kind $1 with the other arguments as its lines.
block() { printf '%s\n' '```'"$1" "${@:2}" '```'; }

expect_complaint() {
  cat >"$page"
  if complaint=$("${follow[@]}") || [[ $complaint != *"$1"* ]]; then
    echo "expected '$1', but got '$complaint'"
    exit 1
  fi
}

{
  block console '$ seq 5 | tee numbers' 1 ... 5
  block 'diff numbers' ' 1' -2 +two
  block sh false
  block console '$ head -n 3 numbers' 1 t... 3
} >"$page"
"${follow[@]}"

block console '$ seq 3' 1 2 4 | expect_complaint 'does not print what is shown'
block console '$ seq 3' 1 2 | expect_complaint 'does not print what is shown'
block console '$ seq 3' '*' | expect_complaint 'does not print what is shown'
block console '$ chipbus run --no-such-option' | expect_complaint 'ends with status 2'
block 'diff docs/beep/beep.c' -absent | expect_complaint 'does not have these lines'
block console '$ echo chipbus.gone >a.gtkw' '$ echo >a.vcd' '$ gtkwave a.vcd a.gtkw' |
  expect_complaint 'no signal chipbus.gone'
block sh true | expect_complaint 'no command to run'
