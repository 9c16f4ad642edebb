`default_nettype none

// The simulator's ways to use the board, for board.sv. `clocks` is as in sim/clock_pins.h.

module with_clocks (
  input  of::inputs_t  pins,
  input  logic [7:0]   clocks,
  input  logic [7:0]   leap,
  output of::inputs_t  in
);
  always_comb begin
    in              = pins;
    in.fetch_clk_i  = clocks[0];
    in.copper_clk_i = clocks[1];
    in.blit_clk_i   = clocks[2];
    in.io_clk_i     = clocks[3];
    in.event_clk_i  = clocks[4];
    in.clk_i        = clocks[5];
    in.count_clk_i  = clocks[6];
    in.answer_clk_i = clocks[7];
    in.calm_i       = !clocks[4];
    in.leap_i       = leap;
  end
endmodule

module clock_edge (
  input  of::state_t   state,
  input  of::inputs_t  pins,
  input  logic [7:0]   clocks,
  input  logic [7:0]   leap,
  output of::state_t   next
);
  of::inputs_t in;
  with_clocks clocked (.pins, .clocks, .leap, .in);
  quick_step step (.state, .in, .next);
endmodule

module catch_up (
  input  of::state_t   state,
  input  of::inputs_t  pins,
  input  logic [7:0]   edges,
  output of::state_t   next
);
  clock_edge counters (
    .state, .pins, .clocks({1'b0, edges != '0, 6'b0}), .leap(edges - 8'd1), .next
  );
endmodule

// Outputs are read before the pins are known.
module look (input of::state_t state, output of::outputs_t seen);
  of::inputs_t none;
  assign none = '0;
  quick_step step (.state, .in(none), .out(seen));
endmodule

// `b` is `slots` later than `a`, and otherwise shows the same, but for the shortcuts' own outputs.
module alike (
  input  of::outputs_t a,
  input  of::outputs_t b,
  input  logic [7:0]   slots,
  output logic         same
);
  of::outputs_t moved;
  always_comb begin
    moved           = a;
    moved.hpos_o    = a.hpos_o + slots;
    moved.clk_req_o = b.clk_req_o;
    moved.rest_o    = b.rest_o;
    moved.wakes_o   = b.wakes_o;
  end
  assign same = moved == b;
endmodule
