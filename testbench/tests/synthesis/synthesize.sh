#!/usr/bin/env bash
# Synthesizes one design with Yosys and places it on an iCE40 with nextpnr. It fails on a latch, a
# loop, an undriven wire, or a maximum clock below the design's own.
# See docs/internals/synthesis.md.
#
#   synthesize.sh check TOP SOURCE...             only the quick checks
#   synthesize.sh place TOP MHZ FOLDER SOURCE...  everything, with the logs in FOLDER
set -euo pipefail

here=$(dirname "$0")
# What only a simulator reads is left out.
for_simulators='clk_req_o rest_o wakes_o event_o delayed_write_o blit_req_o copper_req_o fetch_req_o'
for_simulators+=' source_o *reload_o notice_o sent_o sent_word_o'
# The largest iCE40, and Debian has nextpnr for no other family. Agnus takes one, and the rest of
# the board another.
part=(--hx8k --package ct256)
without_agnus='blackbox agnus; expose -evert amiga_board/agnus'
# There is time to spare, so ABC maps for area.
for_area='+strash;dc2;dc2;dch,-f;if,-a;mfs2,-a;lutpack,-S,1'

# Reads TOP from the SOURCEs, runs the Yosys commands BEFORE, checks it, and runs those AFTER.
run_yosys() {
  local top=$1 before=$2 after=$3
  shift 3
  yosys -q -w 'Replacing memory' -w 'did not match any object' -f 'verilog -sv' "$@" -p "
    hierarchy -check -top $top; proc
    select -assert-none t:\$*latch* t:\$sr
    $before
    flatten; opt_clean; check -assert
    $after"
}

place() {
  local top=$1 mhz=$2 folder=$3 before=
  shift 3
  mkdir -p "$folder"
  local stem=$folder/$top
  [[ $top != amiga_board ]] || before=$without_agnus
  run_yosys "$top" "$before" "cd $top; delete -output $for_simulators; dump -o $stem.ports x:*; cd" \
    -o "$stem.il" "$@"
  awk -v top="$top" -f "$here/scan_chain.awk" "$stem.ports" >"$stem.v"
  # As a script, because Yosys 0.52 splits -p at its commas.
  printf '%s\n' "scratchpad -set abc.script $for_area" 'synth_ice40 -top scan_chain' >"$stem.ys"
  yosys -q "$stem.il" "$stem.v" -o "$stem.json" -l "$stem.yosys.log" -s "$stem.ys"
  # nextpnr itself fails if the routed design is slower than --freq.
  nextpnr-ice40 "${part[@]}" --json "$stem.json" --freq "$mhz" --seed 1 --quiet \
    --log "$stem.nextpnr.log" 2> >(grep -v -e 'No PCF file' -e '^1 warning' >&2)

  awk -v top="$top" -v needed="$mhz" '
    $1 == "SB_LUT4"           { luts = $2 }
    $1 ~ /^SB_DFF/ && NF == 2 { flip_flops += $2 }
    $2 == "ICESTORM_LC:"      { cells = $3 + 0; available = $4 }
    /Max frequency for clock/ { sub(/.*: /, ""); reached = $1 }
    END {
      printf "%s: %d LUTs, %d flip-flops, %d of %d logic cells, no latch; ", top, luts, flip_flops,
             cells, available
      printf "%.1f MHz at most, %s needed\n", reached, needed
      exit !(reached > needed)
    }' "$stem.yosys.log" "$stem.nextpnr.log"
}

case ${1:-} in
  check) run_yosys "$2" "" "" "${@:3}" ;;
  place) place "${@:2}" ;;
  *) echo "usage: $0 check TOP SOURCE... | place TOP MHZ FOLDER SOURCE..." >&2; exit 2 ;;
esac
