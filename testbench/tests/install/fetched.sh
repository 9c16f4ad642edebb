#!/usr/bin/env bash
# Usage: fetched.sh SOURCE
# Has the example project fetch chipbus from a git URL.
source_dir=$1
# shellcheck source=testbench/tests/install/common.sh
source "$(dirname "$0")/common.sh"

# A repository of the files as they stand, so that uncommitted changes are tested too.
git init --quiet --initial-branch=main origin
cp -r "$source_dir"/{CMakeLists.txt,cmake,model,rtl,sw,testbench} origin
git -C origin add --all
git -C origin -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false \
  commit --quiet --message "The tree under test"

test_example "$source_dir/docs/example-project" -DCHIPBUS_GIT_URL="file://$work/origin"
