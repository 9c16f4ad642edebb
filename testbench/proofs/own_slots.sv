`default_nettype none

// Fixed-slot channels use only their own slots (Hardware Reference Manual, figure 6-9).
//  1. Slots count from 0 to $E2, or to $E3 on a long line.
//  2. Refresh has $01, $03, $05 and the line's last slot, and always uses them, unless a bitplane
//     fetch that overruns the line takes the last.
//  3. Disk has $07, $09 and $0B; audio n has $0D+2n; sprite n has $15+4n and $17+4n.
//  4. Bitplanes are fetched in units of eight slots that begin on an even one, in the order of the
//     resolution that BPLCON0 was given four slots before, and no deeper than it says.
//  5. The Copper has even slots, and $E1 after it has held $E0 without a transfer.
module own_slots (input logic clk_i);
  proof_pkg::machine_t machine;
  proof_pkg::slot_t    slot, last_q;
  proof_pkg::units_t   owns, last_owns_q;
  logic                running, was_running_q = 1'b0, rst_n;
  slot_rig rig (
    .clk_i, .rst_no(rst_n), .machine_o(machine), .running_o(running), .slot_o(slot), .owns_o(owns)
  );
  always_ff @(posedge clk_i) {was_running_q, last_q, last_owns_q} <= {running, slot, owns};

  logic [15:0] bplcon0;
  watched_register #(.Address(9'h100), .Delay(4)) watch (
    .clk_i, .rst_ni(rst_n), .slot_i(slot), .value_o(bplcon0)
  );

  // The plane in each slot of a unit, first slot on the left, and how many of them are on.
  logic [31:0] figure;
  logic [2:0]  bpu, depth;
  assign bpu = bplcon0[14:12];
  always_comb
    if (machine.ecs && bplcon0[6]) {figure, depth} = {32'h2121_2121, bpu > 3'd2 ? 3'd0 : bpu};
    else if (bplcon0[15])          {figure, depth} = {32'h4231_4231, bpu > 3'd4 ? 3'd0 : bpu};
    else                           {figure, depth} = {32'h0462_0351, bpu > 3'd6 ? 3'd4 : bpu};

  `TAP(3, phase, \rig.fitted.board.agnus.window.phase_o )
  logic [7:0] number;
  logic [4:0] channel, sprite, plane;
  logic       early_refresh;
  assign number        = slot.number;
  assign channel       = slot.owner - proof_pkg::Aud0;
  assign sprite        = slot.owner - proof_pkg::Spr0;
  assign plane         = slot.owner - proof_pkg::Bpl1 + 5'd1;
  assign early_refresh = number == 8'h01 || number == 8'h03 || number == 8'h05;

  always_comb if (was_running_q) begin
    SlotsCount: assert (number == '0 ? last_q.number == 8'he2 || last_q.number == 8'he3
                                     : number == last_q.number + 8'd1 && number <= 8'he3);
    if (last_owns_q.refresh && last_q.number > 8'h05) LateRefreshIsLast: assert (number == '0);
    if (number == '0) LineEndsWithRefresh: assert (last_owns_q.refresh || last_owns_q.bitplanes);
    if (owns.copper && number[0])
      CopperSlots: assert (number == 8'he1 && last_owns_q.copper && !last_q.transfer);

    CopperTakesE1: cover (owns.copper && number == 8'he1);
  end

  always_comb if (running) begin
    if (number <= 8'h05) RefreshSlots: assert (owns.refresh == early_refresh);
    if (owns.disk)       DiskSlots:    assert (number == 8'h07 || number == 8'h09 ||
                                               number == 8'h0b);
    if (owns.audio)      AudioSlots:   assert (number == 8'h0d + 2 * channel);
    if (owns.sprites)    SpriteSlots:  assert (number == 8'h15 + 4 * sprite ||
                                               number == 8'h17 + 4 * sprite);
    if (owns.bitplanes)  BitplaneSlots: assert (plane == figure[4*(7-phase)+:4] && plane <= depth &&
                                                phase[0] == number[0]);

    DiskMovesAWord:  cover (owns.disk);
    AudioFetches:    cover (owns.audio);
    SpriteFetches:   cover (owns.sprites);
  end

  `TAP(1, fetching, \rig.fitted.board.agnus.window.fetching_q )
  `TAP(32, order, \rig.fitted.board.agnus.bitplanes.order_q )
  logic [31:0] order_wanted;
  for (genvar i = 0; i < 8; i++)
    assign order_wanted[4*i+:4] = figure[4*(7-i)+:4] <= depth ? figure[4*(7-i)+:4] : '0;
  always_comb if (running) begin
    LemmaOrderFollowsBplcon0: assert (order == order_wanted);
    if (fetching) LemmaUnitsBeginEven: assert (phase[0] == number[0]);
  end
endmodule
