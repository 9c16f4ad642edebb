#!/usr/bin/env bash
# Proves with Yosys and ABC that a design's shortcuts change nothing. See docs/internals/proofs.md.
#
#   prove.sh DESIGN                        board, card or bridge
#   prove.sh DESIGN RULE FILE OLD NEW...   sees each RULE fail with NEW for OLD in a copy of rtl/FILE
set -euo pipefail
shopt -s extglob
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

usage() { echo "usage: $0 board|card|bridge [RULE FILE OLD NEW]..." >&2; exit 2; }
fail() { echo "$design: $*" >&2; exit 1; }

(($# % 4 == 1)) || usage
design=$1
cp -r "$here/../../../rtl" "$here"/*.sv "$work"
cd "$work"
case $design in
  board)
    top=amiga_board depth=4 rig=(board_parts.sv board.sv)
    sources=(rtl/*_pkg.sv rtl/*/*_pkg.sv rtl/{.,agnus,cia,paula,shortcuts}/!(*_pkg).sv) ;;
  card) top=zorro2_ram_controller depth=0 rig=(one_clock.sv) sources=(rtl/expansion/zorro2_*.sv) ;;
  bridge) top=cpu_bridge depth=0 rig=(one_clock.sv) sources=(rtl/bridge/cpu_bridge.sv) ;;
  *) usage ;;
esac

broken_rules=()
for ((i = 2; i <= $#; i += 4)); do
  read -r rule file <<<"${*:i:2}"
  old=${*:i+2:1} new=${*:i+3:1} text=$(<"rtl/$file")
  [[ $text == *"$old"* ]] || fail "rtl/$file no longer contains: $old"
  printf '%s\n' "${text/"$old"/"$new"}" >"rtl/$file"
  broken_rules+=("$rule")
done

# Writes the design's logic as the module NAME, with its registers turned into ports. What is
# undefined is zero, as it is in the simulator.
take_apart() {
  local name=$1 define=$2 unused=$3 registers="t:\$dff t:\$adff"
  yosys -q -w 'Replacing memory' -w 'did not match any object' -p "
    read_verilog -sv -mem2reg -defer $define ${sources[*]}
    hierarchy -check -top $top; proc -noopt -norom; flatten; rename -wire $registers
    cd $top; delete -output $unused; cd; opt_expr -mux_bool; opt_clean; check -assert
    expose -evert $registers; select -assert-none t:*ff* t:*latch* t:\$mem*
    setundef -zero; opt_muxtree; opt_merge; wreduce; opt_clean -purge
    rename $top $name; dump -o $name.ports x:*; techmap; setundef -zero; write_blif $name.blif
    blackbox $name; write_rtlil $name.il"
  yosys-abc -c "read_blif $name.blif; strash; write_blif $name.blif" >"$name.log"
}
take_apart quick -DCHIPBUS_SHORTCUTS nothing &
take_apart plain '' 'clk_req_o rest_o wakes_o'
wait $!
awk -f "$here/steps.awk" quick.ports plain.ports >steps.sv

# Each wire marked `rule` is an output, which is high where that rule is broken.
yosys -q -p "
  read_rtlil quick.il plain.il; read_verilog -sv -DDepth=$depth steps.sv induction.sv ${rig[*]}
  hierarchy -check -top rig; proc; flatten t:same_state t:induction; hierarchy -top rig
  expose a:rule; opt_clean -purge; techmap; setundef -zero; write_blif rig.blif"
cat rig.blif quick.blif plain.blif >model.blif
yosys-abc -c "read_blif model.blif; strash; write_aiger -s model.aig" >model.log
mapfile -t rules < <(sed -nE 's/^o[0-9]+ (.*differs\.)?//p' model.aig)
read -r _ _ _ registers _ <model.aig
search="bmc3 -F $((depth + 1))"

if ((${#broken_rules[@]})); then
  for rule in "${broken_rules[@]}"; do
    for number in "${!rules[@]}"; do [[ ${rules[number]} != "$rule" ]] || break; done
    [[ ${rules[number]} == "$rule" ]] || fail "there is no rule $rule"
    yosys-abc -c "read model.aig; &get; &cone -O $number; &put; $search" >search.log
    grep -q 'was asserted in frame' search.log || fail "$rule should have failed"
    echo "$design: the change breaks $rule"
  done
  exit
fi

# Most of the two designs' logic is the same. Merging it first spares the solver most of its work.
merge="comb; strash; &get -n; &fraig -x -C 200; &put; comb -L $registers; strash"
yosys-abc -c "read model.aig; $merge; write_aiger merged.aig; orpos; $search -g" >search.log
if grep -q "No output asserted in $((depth + 1)) frames" search.log; then
  how="from power-on, by induction over $depth steps"
  ((depth)) || how="in any state"
  echo "$design: no shortcut changes a result, $how (rules: ${#rules[@]})"
else
  number=$(yosys-abc -c "read merged.aig; $search" | sed -nE 's/^Output +([0-9]+) .*asserted.*/\1/p')
  [[ -n $number ]] || fail "ABC gave no answer: $(<search.log)"
  fail "a shortcut changes ${rules[number]}, or induction needs a lemma about it"
fi
