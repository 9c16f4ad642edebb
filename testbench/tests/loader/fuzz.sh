#!/usr/bin/env bash
# fuzz.sh FOLDER WRITE_SEEDS ELF [libFuzzer options]
# Builds the fuzz target with clang in FOLDER, and runs it from fresh seeds.
set -euo pipefail
root=$(realpath "$(dirname "$0")/../../..")
folder=$1 write_seeds=$2 elf=$3
shift 3

rm -rf "$folder/corpus"
mkdir -p "$folder/corpus"
"$write_seeds" "$folder/corpus"
cp "$elf" "$folder/corpus"

clang -O1 -gline-tables-only -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
  -D_GNU_SOURCE -I"$root/model" -I"$root/model/include" -I"$root/sw/shared" \
  "$root"/model/machine/{program,symbols,host}/*.c "$root"/model/core/{alloc,error,file,number}.c \
  "$root"/model/machine/guard/{guard,layout,ranges,region}.c \
  "$root/testbench/tests/loader/fuzz_loaders.c" -ldw -lelf -lm -o "$folder/fuzz_loaders"
exec "$folder/fuzz_loaders" -artifact_prefix="$folder/" -timeout=20 "$@" "$folder/corpus"
