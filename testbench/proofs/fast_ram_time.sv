`default_nettype none

// A fast-RAM cycle's DTACK comes in a fixed time, whatever Agnus does.
//  1. The cycle lasts four clocks and the card's wait states, no more and no fewer.
//  2. It asks nothing of the chip bus.
module fast_ram_time;
  proof_pkg::cycle_t cycle;
  proof_pkg::card_t  card;
  proof_pkg::units_t owns, wants;
  logic              running, board_dtack_n;
  bus_rig rig (
    .running_o(running), .cycle_o(cycle), .board_dtack_no(board_dtack_n), .card_o(card),
    .owns_o(owns), .wants_o(wants)
  );

  // The 68000 looks at DTACK in S4, one clock after AS falls, and again after each wait state.
  logic       looks, dtack;
  logic [5:0] waited;
  assign looks  = running && cycle.target == proof_pkg::ToFastRam && cycle.state == proof_pkg::S4;
  assign dtack  = !board_dtack_n || !card.dtack_n;
  assign waited = cycle.age / 2 - 6'd1;

  always_comb if (looks) begin
    NeverEarly:      assert (!dtack || waited >= card.wait_states);
    NeverLate:       assert (dtack || waited < card.wait_states);
    TakesNoSlot:     assert (!wants.cpu && !owns.cpu);

    NoWaitBesideDma: cover (dtack && waited == '0 && owns.bitplanes && wants.blitter);
    WaitsBesideDma:  cover (dtack && waited == 6'd3 && owns.blitter);
  end
endmodule
