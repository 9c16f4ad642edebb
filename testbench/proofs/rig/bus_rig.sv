`default_nettype none

// A 68000, the board and the fast-RAM controller on one bus, half a CPU clock to a step. The card
// has the CPU's clock and the board every second edge of it. Agnus's channels are cut out: they ask
// for any slots, with any pointers.
module bus_rig (
  output proof_pkg::machine_t  machine_o,
  output logic                 running_o,
  output proof_pkg::cpu_pins_t cpu_o,
  output proof_pkg::cycle_t    cycle_o,
  output logic                 board_dtack_no,
  output proof_pkg::card_t     card_o,
  output proof_pkg::slot_t     slot_o,
  output proof_pkg::units_t    owns_o,
  output proof_pkg::units_t    wants_o
);
  logic [1:0] quarter_q = '0;  // of the slot
  logic       cpu_clk, slot_clk, rst_n;
  always_ff @($global_clock) quarter_q <= quarter_q + 2'd1;
  assign cpu_clk  = !quarter_q[0];
  assign slot_clk = !quarter_q[1];

  logic [3:0] state;
  m68000_bus cpu (
    .clk_i(cpu_clk), .halted_i(!running_o), .dtack_ni(board_dtack_no && card_o.dtack_n),
    .state_o(state), .rst_no(rst_n), .pins_o(cpu_o)
  );

  logic channels_exist;
  board_rig fitted (
    .clk_i(slot_clk), .rst_ni(rst_n), .cpu_i(cpu_o), .slave_ni(card_o.slave_n),
    .dtack_no(board_dtack_no), .machine_o, .running_o, .slot_o, .owns_o, .wants_o,
    .channels_exist_o(channels_exist)
  );

  // All that is assumed of the channels: what slot_rig proves, and that their requests, which come
  // from registers on the board's clock, hold for a whole slot.
  `TAP(4, reserved, \fitted.board.agnus.reserved )
  `TAP(1, early_refresh, \fitted.board.agnus.refresh_req )
  `TAP(1, late_refresh, \fitted.board.agnus.late_refresh_req )
  `TAP(1, bltpri, \fitted.board.agnus.bltpri )
  logic [12:0] asked, asked_q;
  assign asked = {wants_o[6:1], reserved, early_refresh, late_refresh, bltpri};
  always_ff @($global_clock) asked_q <= asked;
  always_comb assume (channels_exist && (quarter_q == '0 || asked == asked_q));

  logic [2:0] size;  // 64K << size
  logic       card_rst_n;
  (* anyseq *) logic [15:0] ram_word;
  assign size               = $anyconst;
  assign card_o.wait_states = $anyconst;
  assign card_rst_n         = rst_n && running_o;
  zorro2_ram_controller card (
    .clk_i(cpu_clk), .rst_ni(card_rst_n), .size_i(size), .wait_states_i(card_o.wait_states),
    .addr_i(cpu_o.addr[23:1]), .nibble_i(cpu_o.data[15:12]), .data_oe_o(card_o.data_oe),
    .as_ni(cpu_o.as_n), .uds_ni(cpu_o.uds_n), .lds_ni(cpu_o.lds_n), .rw_i(cpu_o.rw),
    .dtack_no(card_o.dtack_n), .slave_no(card_o.slave_n), .cfgin_ni(1'b0),
    .ram_sel_o(card_o.ram_sel), .ram_rdata_i(ram_word), .ram_we_o(card_o.ram_we)
  );

  `TAP(1, overlay, \fitted.board.overlay )
  logic [7:0] base;
  logic       mapped, shut_up;
  memory_map map (
    .cpu_clk_i(cpu_clk), .slot_clk_i(slot_clk), .rst_ni(card_rst_n), .machine_i(machine_o),
    .size_i(size), .overlay_i(overlay), .cpu_i(cpu_o), .state_i(state), .cycle_o,
    .mapped_o(mapped), .shut_up_o(shut_up), .base_o(base)
  );

  // A cycle can last without limit, so induction must be told how each part's state follows it.
  logic waiting, awaited;  // the CPU waits for DTACK; and the board has seen the cycle
  assign waiting = state == proof_pkg::S4 || state == proof_pkg::Wait;
  assign awaited = waiting && cycle_o.sampled;

  `TAP(1, seen, \fitted.board.decoder.seen_q )
  `TAP(1, acked, \fitted.board.decoder.ack_q )
  `TAP(1, granted, \fitted.board.decoder.granted_q )
  `TAP(1, chip_busy, \fitted.board.decoder.chip_busy_o )
  `TAP(1, passed_on, \fitted.board.decoder.passed_on_o )
  `TAP(1, cia_sel, \fitted.board.decoder.cia_sel_o )
  always_comb if (running_o) begin
    LemmaDecoderSeesAs: assert (seen == cycle_o.sampled && chip_busy == (granted || wants_o.cpu) &&
                                (seen || !(acked || chip_busy || passed_on || cia_sel)));
    if (awaited) LemmaDecoderFollowsTheMap: assert (
      wants_o.cpu == cycle_o.on_chip_bus && acked == (cycle_o.target == proof_pkg::ToOther) &&
      !granted && cia_sel == (cycle_o.target == proof_pkg::ToCia) &&
      passed_on == (wants_o.cpu || cia_sel));
  end

  // The CIAs answer in the last slot of an E cycle whose first slot found them selected.
  `TAP(3, e_phase, \fitted.board.cias.phase_q )
  `TAP(1, vma, \fitted.board.cias.vma_q )
  `TAP(1, cia_ack, \fitted.board.cias.ack_o )
  logic       committed, cia_awaited;
  logic [3:0] slots_left;
  assign committed   = vma || (cia_sel && e_phase == 3'd1);
  assign cia_awaited = awaited && cycle_o.target == proof_pkg::ToCia;
  assign slots_left  = (committed || e_phase == '0 ? 4'd4 : 4'd9) - 4'(e_phase);
  always_comb if (running_o) begin
    LemmaEClock: assert (e_phase <= 3'd4 && (!vma || e_phase >= 3'd2) &&
                         cia_ack == (committed && e_phase == 3'd4));
    if (committed && !cia_ack) LemmaCiaWasAsked: assert (cia_awaited);
    if (cia_awaited) LemmaCiaIsOnItsWay: assert (cycle_o.age + 4 * slots_left <= 32 + quarter_q);
  end

  `TAP(2, card_state, \card.u_autoconfig.state_q )
  `TAP(8, card_base, \card.u_autoconfig.base_q )
  `TAP(1, card_ending, \card.u_autoconfig.ending_q )
  `TAP(5, card_clocks, \card.clocks_q )
  always_comb if (running_o) begin
    LemmaCardIsWhereItWasPut: assert (card_state == {shut_up, mapped} && card_base == base);
    if (!cpu_o.as_n && (mapped || shut_up))
      LemmaCardEndsItsLastCycle: assert (
        card_ending == (cycle_o.target == proof_pkg::ToAutoconfig));
    if (cycle_o.on_card && card_o.wait_states != '0 && waiting)
      LemmaCardCountsClocks: assert (card_clocks == cycle_o.age / 2 &&
                                     card_clocks <= card_o.wait_states + 5'd1);
  end
endmodule
