`default_nettype none

// The 68000 handshake is obeyed, by the board and by the card, under the same rules. Every cycle is
// the card's if the memory map says so, and otherwise the board's. DTACK is due:
//  1. from the card, after its wait states;
//  2. from the chip bus, in the first slot that no DMA channel takes, and never in one that is not
//     the CPU's, with the CPU's address on the bus;
//  3. from a CIA, within 16 clocks of AS;
//  4. from anything else, in the first slot that begins with AS low.
// The card drives the data bus in its own reads and at no other time.
module handshake;
  proof_pkg::cpu_pins_t cpu;
  proof_pkg::cycle_t    cycle;
  proof_pkg::card_t     card;
  proof_pkg::slot_t     slot;
  proof_pkg::units_t    owns;
  logic                 running, board_dtack_n;
  bus_rig rig (
    .running_o(running), .cpu_o(cpu), .cycle_o(cycle), .board_dtack_no(board_dtack_n),
    .card_o(card), .slot_o(slot), .owns_o(owns)
  );

  logic board_due;
  always_comb
    if (cycle.on_chip_bus) board_due = cycle.sampled && (owns.cpu || owns == '0);
    else if (cycle.target == proof_pkg::ToCia) board_due = cycle.age >= 6'd32;
    else board_due = cycle.sampled;

  handshake_rules of_board (
    .running_i(running), .as_ni(cpu.as_n), .mine_i(!cycle.on_card), .due_i(board_due),
    .dtack_ni(board_dtack_n)
  );
  handshake_rules of_card (
    .running_i(running), .as_ni(cpu.as_n), .mine_i(cycle.on_card),
    .due_i(cycle.age / 2 > card.wait_states), .dtack_ni(card.dtack_n)
  );

  logic [23:0] addr;  // a register is driven at its $DFFxxx address, from whichever mirror
  logic        cards_cycle, ends;
  assign addr = cycle.target == proof_pkg::ToRegister ? {15'h6ff8, cpu.addr[8:0]} : cpu.addr;
  assign cards_cycle = !cpu.as_n && cycle.on_card;
  assign ends        = cycle.state == proof_pkg::S6;

  always_comb if (running) begin
    if (!cpu.as_n) SlotComesWithDtack: assert (owns.cpu == (cycle.on_chip_bus && !board_dtack_n));
    if (!cpu.as_n && owns.cpu) SlotCarriesTheCycle: assert (
      slot.addr == addr && slot.stores == !cpu.rw &&
      slot.ram_sel == (cycle.target != proof_pkg::ToRegister));
    CardClaimsItsCycles: assert (card.slave_n == !cards_cycle);
    CardDrivesItsReads:  assert (card.data_oe == (cards_cycle && cpu.rw));

    ChipCycleWaits: cover (ends && cycle.on_chip_bus && cycle.age > 6'd8);
    CiaCycleEnds:   cover (ends && cycle.target == proof_pkg::ToCia);
    CardCycleEnds:  cover (ends && cycle.target == proof_pkg::ToFastRam);
  end

  `TAP(23, held_addr, \rig.fitted.board.decoder.chip_addr_o )
  `TAP(1, held_write, \rig.fitted.board.decoder.writes_o )
  `TAP(1, held_register, \rig.fitted.board.decoder.registers_o )
  always_comb if (running && !cpu.as_n && cycle.sampled && cycle.on_chip_bus)
    LemmaDecoderHoldsTheCycle: assert (held_addr == addr[23:1] && held_write == !cpu.rw &&
                                       held_register == (cycle.target == proof_pkg::ToRegister));
endmodule
