#!/usr/bin/env bash
# Runs the suites that test the RTL in TREE, a build with CHIPBUS_COVERAGE on, and reports what they
# cover. See docs/internals/testing.md.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
tree=${1:?usage: $0 TREE}
suites=(probes hardware card)

cmake --build "$tree" --parallel "$(nproc)" --target "${suites[@]/#/test_}"
rm -rf "$tree/counts"
mkdir "$tree/counts"
ctest --test-dir "$tree" --parallel "$(nproc)" --progress --output-on-failure --no-tests=error \
  --label-regex "^($(IFS='|' && echo "${suites[*]}"))\$"
"$here/report.sh" "$tree"/counts/*
