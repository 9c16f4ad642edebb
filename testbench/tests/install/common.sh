# shellcheck shell=bash
# Sourced by both tests. It leaves them in an empty folder, which is removed at the end.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Builds a copy of the example project in the first argument, and runs its tests. The other
# arguments go to CMake. The build type None compiles without optimisation, which is quickest.
test_example() {
  cp -r "$1" project
  cmake -S project -B project-build -G Ninja -DCMAKE_BUILD_TYPE=None "${@:2}"
  cmake --build project-build --parallel 2
  ctest --test-dir project-build --output-on-failure --no-tests=error
}
