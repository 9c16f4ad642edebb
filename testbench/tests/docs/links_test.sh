#!/usr/bin/env bash
# Shows links.sh failing on a missing file and a missing heading, and on nothing else.
set -euo pipefail
root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT

mkdir "$root/docs"
echo '## In a C++ test' >"$root/docs/a.md"
echo '[1](docs/a.md#in-a-c-test) [2](docs/b.md) [3](docs/a.md#gone) [4](https://example.org)' \
  >"$root/README.md"

if complaints=$("$(dirname "$0")/links.sh" "$root"); then exit 1; fi
diff - <(echo "$complaints") <<EOF
README.md: nothing at docs/b.md
README.md: nothing at docs/a.md#gone
EOF
