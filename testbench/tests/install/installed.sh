#!/usr/bin/env bash
# Usage: installed.sh SOURCE BUILD
# Installs chipbus and makes its Debian package, then uses the package's files with no checkout.
source_dir=$1
build_dir=$2
# shellcheck source=testbench/tests/install/common.sh
source "$(dirname "$0")/common.sh"

files_in() { (cd "$1" && find . -type f | sort); }

cmake --install "$build_dir" --prefix "$work/prefix" >/dev/null
cpack --config "$build_dir/CPackConfig.cmake" -B package
dpkg-deb --extract package/chipbus_*.deb root
diff <(files_in prefix) <(files_in root/usr) || fail "the package and the installation differ"

depends=$(dpkg-deb --field package/chipbus_*.deb Depends)
for package in libsystemc libjansson4 libdw1 libsystemc-dev; do
  [[ ", $depends," == *", $package"?(t64)[\ ,]* ]] || fail "$package is not among: $depends"
done

# Nothing can need the checkout if nothing names it. The package's files have moved, too.
if grep -rlF -e "$source_dir/" -e "$build_dir/" prefix; then
  fail "these installed files name the folders they were built in"
fi
rm -r prefix
usr=$work/root/usr

for file in share/chipbus/rtl/amiga_board.sv share/chipbus/sw/sdk/include/exec/memory.h \
  share/chipbus/docs/../waves/README.md; do
  [[ -s $usr/$file ]] || fail "$file is not installed"
done
for save_file in "$source_dir"/waves/*.gtkw; do
  cmp "$save_file" "$usr/share/chipbus/waves/${save_file##*/}"
done
grep -qxF '.B \-\-card FILE' "$usr/share/man/man1/chipbus.1" || fail "the manual lacks the options"

# A public header may include only what is installed with it.
for header in "$usr"/include/chipbus/*.h; do
  while read -r included; do
    [[ -f $usr/include/$included ]] || fail "${header##*/} includes the private $included"
  done < <(sed -n 's/^#include "\(.*\)"/\1/p' "$header")
done

"$usr/bin/chipbus" run --json report.json
grep -q '"verdict": *"pass"' report.json || fail "the demonstration did not pass"

# A project that asks for an earlier release gets this one, but not one that asks for a later.
finds_version() {
  mkdir "asks-$1"
  printf '%s\n' "cmake_minimum_required(VERSION 3.25)" "project(asks C CXX)" \
    "find_package(chipbus $1 REQUIRED)" >"asks-$1/CMakeLists.txt"
  cmake -S "asks-$1" -B "asks-$1/build" -DCMAKE_PREFIX_PATH="$usr" &>/dev/null
}
finds_version 0.1.0 || fail "a project written against 0.1.0 does not find the package"
! finds_version 0.999 || fail "the package passes for a later release"

# fetched.sh builds today's example project. This one is 0.1.0's, which is never to be edited.
diff -r "$source_dir/docs/example-project" "$usr/share/chipbus/docs/example-project"
test_example "$source_dir/testbench/tests/released/example-project" -DCMAKE_PREFIX_PATH="$usr"
