#!/usr/bin/env bash
# Gives report.sh counts on both sides of its threshold.
set -euo pipefail
report=$(dirname "$0")/report.sh

# counts FILE COUNT LINE...
counts() {
  local line
  for line in "${@:3}"; do
    printf "C '\1f\2%s\1l\2%s\1n\2%s\1o\2if\1h\2top' %s\n" "$1" "$line" 3 "$2"
  done
}

# Two runs add up to 19 of 20 points, and what is outside rtl/ does not count.
"$report" <(counts rtl/a.sv 0 {1..20}) <(counts /tree/rtl/a.sv 7 {1..19}; counts slot.sv 0 1) |
  diff - <(printf '%s\n' 'rtl/a.sv:20:3: if never ran' \
    'rtl/: 19 of 20 points ran, 95.0%; 95% is required')
if "$report" <(counts rtl/a.sv 0 1 2; counts rtl/a.sv 1 {3..20}); then exit 1; fi
if "$report" /dev/null; then exit 1; fi
