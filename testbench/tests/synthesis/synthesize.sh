#!/usr/bin/env bash
# Synthesizes one design with Yosys and places it on an iCE40 with nextpnr. It fails on a latch, a
# loop, an undriven wire, or a maximum clock below the design's own. See docs/synthesis.md.
#
#   synthesize.sh check TOP SOURCE...             only the quick checks
#   synthesize.sh place TOP MHZ FOLDER SOURCE...  everything, with the logs in FOLDER
set -euo pipefail

# On an FPGA the board's three clocks are one, and what only a simulator reads gets no pin.
board_pins='cd amiga_board
  delete -port event_clk_i blit_clk_i
  connect -set event_clk_i clk_i
  connect -set blit_clk_i clk_i
  delete -output *_clk_req_o hpos_o vpos_o frame_end_o owner_o transfer_o stores_o bus_addr_o
  delete -output sets_reg_o reg_o source_o cpu_waits_o reload_o sent_o sent_word_o
  cd'
part=(--hx8k --package ct256)
# The board nearly fills the part and has time to spare, so ABC maps it for area.
for_area='+strash;dc2;dc2;dch,-f;if,-a;mfs2,-a;lutpack,-S,1'

# Reads TOP from the SOURCEs, checks it, and runs the Yosys COMMANDS on it.
run_yosys() {
  local top=$1 commands=$2 pins=
  shift 2
  [[ $top != amiga_board ]] || pins=$board_pins
  yosys -q -w 'Replacing memory' -f 'verilog -sv' "$@" -p "
    hierarchy -check -top $top; proc
    select -assert-none t:\$*latch* t:\$sr
    $pins
    flatten; opt_clean; check -assert
    $commands"
}

place() {
  local top=$1 mhz=$2 folder=$3
  shift 3
  mkdir -p "$folder"
  local stem=$folder/$top
  run_yosys "$top" "scratchpad -set abc.script $for_area; synth_ice40 -top $top" \
    -o "$stem.json" -l "$stem.yosys.log" "$@"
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
  check) run_yosys "$2" "" "${@:3}" ;;
  place) place "${@:2}" ;;
  *) echo "usage: $0 check TOP SOURCE... | place TOP MHZ FOLDER SOURCE..." >&2; exit 2 ;;
esac
