#!/usr/bin/env bash
# Usage: links.sh ROOT
# Fails, naming them, if relative links in the pages under ROOT lead to no file or no heading.
set -euo pipefail
shopt -s nullglob
cd "$1"

# The anchors that GitHub gives a page's headings.
anchors() { sed -n 's/^#\+ //p' "$1" | tr -cd '[:alnum:] _\n-' | tr 'A-Z ' 'a-z-'; }

status=0
for page in *.md docs/*.md docs/*/*.md waves/*.md testbench/*/*.md; do
  while IFS='#' read -r path anchor; do
    target=${path:+$(dirname "$page")/$path}
    target=${target:-$page}
    if [[ ! -e $target ]] || { [[ $anchor ]] && ! grep -qxF "$anchor" <(anchors "$target"); }; then
      echo "$page: nothing at $path${anchor:+#$anchor}"
      status=1
    fi
  done < <(grep -oP '\]\(\K(?!https?:)[^)]+' "$page")
done
exit $status
