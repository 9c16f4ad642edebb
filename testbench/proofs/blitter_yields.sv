`default_nettype none

// With BLTPRI clear, the blitter cannot keep a waiting CPU out.
//  1. A CPU that was refused three slots in a row, by anyone, gets the next slot that the blitter
//     would have had.
//  2. So one CPU cycle loses at most three slots to the blitter.
//  3. Until then, and always with BLTPRI set, the blitter goes first.
// BLTPRI is bit 10 of DMACON, two slots after the write.
module blitter_yields (input logic clk_i);
  proof_pkg::slot_t  slot;
  proof_pkg::units_t owns, wants;
  logic              running, rst_n;
  slot_rig rig (
    .clk_i, .rst_no(rst_n), .running_o(running), .slot_o(slot), .owns_o(owns), .wants_o(wants)
  );

  logic [15:0] dmacon;
  watched_register #(.Address(9'h096), .Delay(2), .SetOrClear(1'b1)) watch (
    .clk_i, .rst_ni(rst_n), .slot_i(slot), .value_o(dmacon)
  );

  logic [2:0] refused_q;  // one bit for each of the last three slots
  logic [2:0] lost_q;     // slots of this wait that the blitter took with BLTPRI clear
  logic       bltpri, overdue;
  assign bltpri  = dmacon[10];
  assign overdue = refused_q == '1 && !bltpri;

  always_ff @(posedge clk_i)
    if (!rst_n || !slot.cpu_waits) {refused_q, lost_q} <= '0;
    else begin
      refused_q <= {refused_q[1:0], 1'b1};
      if (owns.blitter && !bltpri) lost_q <= lost_q + 3'd1;
    end

  always_comb if (running) begin
    if (overdue) CpuGetsTheNextSlot: assert (!owns.blitter && slot.owner != proof_pkg::Idle);
    AtMostThreeSlotsLost: assert (lost_q <= 3'd3);
    if (wants.blitter && !overdue) BlitterGoesFirst: assert (!owns.cpu);

    BlitterYieldsAfterThree: cover (owns.cpu && wants.blitter && lost_q == 3'd3);
    BltpriKeepsTheCpuOut:    cover (owns.blitter && refused_q == '1);
  end

  `TAP(1, board_bltpri, \rig.fitted.board.agnus.bltpri )
  always_comb if (running) LemmaBltpriFollowsDmacon: assert (board_bltpri == bltpri);
endmodule
