#!/usr/bin/env bash
# Adds up Verilator's line counts from the files named, lists the points in rtl/ that never ran, and
# fails if too few did. A point is a block or one way of a branch, in whichever instance.
set -euo pipefail
export LC_ALL=C
required=95

# A count is C '\001key\002value\001key\002value...' N.
awk -F '\001' -v required="$required" '
  /^C / {
    count = $NF; sub(/.* /, "", count)
    for (i = 2; i <= NF; i++) { split($i, pair, "\002"); field[pair[1]] = pair[2] }
    file = field["f"]
    if (!sub(/^(.*\/)?rtl\//, "rtl/", file)) next
    runs[file ":" field["l"] ":" field["n"] ": " field["o"]] += count
  }
  END {
    sorted = "sort -t: -k1,1 -k2,2n"
    for (point in runs) {
      points++
      if (runs[point]) covered++
      else print point " never ran" | sorted
    }
    close(sorted)
    percent = points ? 100 * covered / points : 0
    printf "rtl/: %d of %d points ran, %.1f%%; %d%% is required\n", covered, points, percent,
           required
    exit percent < required
  }' "$@"
