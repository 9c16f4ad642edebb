#!/usr/bin/env bash
# Proves the rules in one NAME.sv of this folder with Yosys and z3. See docs/internals/proofs.md.
#
#   prove.sh NAME                     the base case, the induction step and the covers
#   prove.sh NAME RULE FILE OLD NEW   sees RULE fail with NEW for OLD in a copy of rtl/FILE
#
# With TRACES set to a folder, the waveforms of covers and counterexamples are left there.
set -euo pipefail
shopt -s extglob
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

usage() { echo "usage: $0 NAME [RULE FILE OLD NEW]" >&2; exit 2; }
fail() { echo "$proof: $*" >&2; exit 1; }

(($# == 1 || $# == 5)) || usage

# Yosys can drop a property without a word, so each proof says how many it has.
proof=$1
case $proof in
  one_owner)      step=slot asserts=15 covers=1 ;;
  own_slots)      step=slot asserts=18 covers=6 ;;
  blitter_yields) step=slot asserts=7 covers=2 ;;
  one_master)     step=slot asserts=3 covers=3 ;;
  dma_reach)      step=half_clock asserts=19 covers=3 ;;
  fast_ram_time)  step=half_clock asserts=17 covers=2 ;;
  handshake)      step=half_clock asserts=27 covers=3 ;;
  *) usage ;;
esac

# A module that is cut out may drive anything on its outputs, which only makes a proof harder.
cut=(paula cia blitter_datapath blitter_pointers)
if [[ $step == slot ]]; then
  reset_steps=4 depth=5 cover_steps=20 clocks='async2sync; dffunmap'
else
  reset_steps=16 depth=8 cover_steps=46 clocks=clk2fflogic
  cut+=(agnus_{beam,dmacon,slot_table,fetch_mode,fetch_window}
    agnus_{refresh,disk,audio,bitplanes,sprites,blitter,copper})
fi

# From any state, the assertions are assumed for `depth` steps and checked in the next.
induction_step=(--noinit --assume-skipped 0 -t "$depth:$((depth + 1))")

# Selects the properties of one kind. Later releases of Yosys than 0.23 read them all as $check cells,
# which async2sync or clk2fflogic turns into the cells of each kind.
properties() { echo "t:\$check r:FLAVOR=$1 %i t:\$$1 %u"; }

# Writes model.smt2. The first argument is for read_verilog, and the second is a last command.
elaborate() {
  local file sources=(rtl/*_pkg.sv rtl/*/*_pkg.sv) boxes=()
  local rig=(rig/tap.svh rig/proof_pkg.sv rig/!(*_pkg).sv)
  local tidy='opt -fast -keepdc -nodffe -nosdff'
  for file in rtl/{*,agnus/*,shortcuts/*,cia/cia,cia/cia_pair,paula/paula,expansion/zorro2_*}.sv; do
    if [[ " ${cut[*]} " == *" $(basename "$file" .sv) "* ]]; then
      boxes+=("$file")
    elif [[ $file != *_pkg.sv ]]; then
      sources+=("$file")
    fi
  done
  yosys -q -w 'Replacing memory' -w 'did not match any object' -p "
    read_verilog -sv -defer ${sources[*]}
    read_verilog -sv -lib ${boxes[*]}
    read_verilog -sv -formal -defer ${1:-} ${rig[*]} $proof.sv
    hierarchy -check -top $proof; proc -noopt; flatten
    select -assert-none a:hierconn
    select -assert-count $asserts $(properties assert)
    select -assert-count $covers $(properties cover)
    cutpoint ${cut[*]/#/t:}
    opt_clean; check -assert
    memory -nordff; setundef -anyseq; $tidy; wreduce; $clocks; $tidy; dffunmap
    ${2:-}
    write_smt2 ${TRACES:+-wires} model.smt2"
}

# Runs yosys-smtbmc with the arguments after NAME, and keeps what it says in NAME.log.
solve() {
  local name=$1 dump=()
  shift
  [[ -z ${TRACES:-} ]] || dump=(--dump-vcd "$TRACES/$proof-$name%.vcd")
  PATH=$work/solver:$PATH yosys-smtbmc -s z3 --unroll --logic QF_BV --noprogress --keep-going \
    "${dump[@]}" "$@" model.smt2 >"$name.log"
}

# Lists the assertions to which the check NAME found a counterexample.
refuted() { sed -nE 's/.*Assert failed in [a-z_]+: ([^ ]+).*/\1/p' "$1.log" | sort -u; }

require() {
  solve "$@" || fail "the $1 check fails:"$'\n'"$(grep -vE 'Checking|Trying|anyconst' "$1.log")"
}

prove() {
  elaborate
  require base --presat -t "$reset_steps:$depth:$((reset_steps + depth))"
  require induction "${induction_step[@]}"
  echo "$proof: $asserts assertions hold from power-on, by induction over $depth steps"

  # Covers start after power-on, and these two lemmas say what state that has left.
  elaborate -DCOVER "chformal -assert2assume c:*LemmaBoardKnowsWhatIsFitted c:*LemmaLineEnds*
                     chformal -assert -remove; opt_clean; techmap -map solver/cover_to_assert.v"
  solve cover -t "$cover_steps:$((cover_steps + 1))" || true
  local reached
  mapfile -t reached < <(refuted cover)
  echo "$proof: reached ${reached[*]}"
  ((${#reached[@]} == covers)) || fail "only ${#reached[@]} of $covers covers are reached"
}

# Breaks the copy of the RTL, and requires a counterexample to the rule in the induction step.
refute() {
  local rule=$1 file=rtl/$2 old=$3 new=$4 text broken
  text=$(<"$file")
  [[ $text == *"$old"* ]] || fail "$file no longer contains: $old"
  printf '%s\n' "${text/"$old"/"$new"}" >"$file"
  elaborate
  solve broken "${induction_step[@]}" || true
  broken=$(refuted broken | xargs)
  echo "$proof: the change to $file breaks ${broken:-nothing}"
  [[ " $broken " == *" $rule "* ]] || fail "$rule should have failed"
}

[[ -z ${TRACES:-} ]] || { mkdir -p "$TRACES" && TRACES=$(realpath "$TRACES"); }
cp -r "$here/../../rtl" "$here/$proof.sv" "$here"/{rig,solver} "$work"
cd "$work"
if (($# == 1)); then prove; else refute "${@:2}"; fi
