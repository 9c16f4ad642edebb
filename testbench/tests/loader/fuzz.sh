#!/usr/bin/env bash
# fuzz.sh FOLDER WRITE_SEEDS ELF [SECONDS]
# Builds the fuzz targets with clang in FOLDER, and runs each from fresh seeds: for that long, or
# else on the same few inputs every time. CHIPBUS_FUZZ names the targets, if not all.
set -euo pipefail
root=$(realpath "$(dirname "$0")/../../..")
folder=$1 write_seeds=$2 elf=$3 seconds=${4:-}
declare -A runs=([programs]=5000 [disks]=500 [systems]=200 [states]=500 [scripts]=3000 [cards]=3000
                 [68020]=5000 [picture]=500)

rm -rf "$folder/corpus" "$folder/work"
mkdir -p "$folder/corpus" "$folder/work"
"$write_seeds" "$folder/corpus"
cp "$elf" "$folder/corpus/programs"

# It is not optimised, since a short run spends most of its time here.
cd "$root/model"
clang -gline-tables-only -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
  -D_GNU_SOURCE -I. -Iinclude -I../sw/shared -I../testbench \
  core/{alloc,cache,error,file,memory,number,suggest,text,words}.c \
  machine/{program,symbols,host,input,system,card/circuit,m68k,m68k/m680?0}/*.c \
  machine/guard/{guard,layout,ranges,region}.c machine/card/{card_file,faults}.c \
  output/picture/{colours,denise,picture}.c \
  ../testbench/tests/loader/fuzz/*.c ../testbench/tests/support/dos_disk_writer.c \
  -ldw -lelf -ljansson -lzip -lz -lm -o "$folder/fuzz"

cd "$folder/work"
for target in ${CHIPBUS_FUZZ:-${!runs[*]}}; do
  length=(-seed=1 "-runs=${runs[$target]}" -verbosity=0)
  if [[ $seconds ]]; then length=("-max_total_time=$seconds"); fi
  echo "Fuzzing $target"
  CHIPBUS_FUZZ=$target ../fuzz -artifact_prefix="$folder/$target-" -timeout=20 -len_control=0 \
    "${length[@]}" "../corpus/$target"
done
