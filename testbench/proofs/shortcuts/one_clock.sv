`default_nettype none

// For a design with one clock: an edge that clk_req_o does not ask for would change nothing, in
// any state.
module rig (
  input logic        clk_i,
  input logic        is_base_i,
  input of::state_t  anywhere_i,
  input of::inputs_t pins_i
);
  of::state_t   state, quick_next, plain_next;
  of::inputs_t  asked, always_on;
  of::outputs_t seen;
  logic         judged, same;
  induction proof (
    .clk_i, .is_base_i, .anywhere_i, .next_i(quick_next), .hold_i(same), .state_o(state),
    .judged_o(judged)
  );

  always_comb begin
    always_on       = pins_i;
    always_on.clk_i = 1'b1;
  end
  always_comb begin
    asked       = pins_i;
    asked.clk_i = seen.clk_req_o;
  end
  quick_step look (.state, .in(always_on), .out(seen));
  quick_step quick (.state, .in(asked), .next(quick_next));
  plain_step plain (.state, .in(always_on), .next(plain_next));
  same_state after_an_edge (.a(quick_next), .b(plain_next), .judged, .same);
endmodule
