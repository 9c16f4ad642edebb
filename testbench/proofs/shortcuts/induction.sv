`default_nettype none

// Holds the state of a design under proof, for both halves of an induction over `Depth steps.
//  - The base case starts with every register at zero, as a simulator or an FPGA does, and judges
//    each step.
//  - The induction step starts anywhere, and judges the last if the rules have held in the others.
module induction (
  input  logic       clk_i,
  input  logic       is_base_i,   // taken in the first step
  input  of::state_t anywhere_i,  // likewise
  input  of::state_t next_i,
  input  logic       hold_i,      // the rules hold in this step
  output of::state_t state_o,
  output logic       judged_o,
  output logic       first_o,
  output logic       starting_o   // one of the first four steps of the base case
);
  logic [3:0] steps_q = '0;
  logic       is_base_q = 1'b0, broken_q = 1'b0, is_base;
  logic [$bits(next_i)-1:0] state_q = '0;

  assign is_base    = steps_q == '0 ? is_base_i : is_base_q;
  assign state_o    = steps_q == '0 && !is_base ? anywhere_i : state_q;
  assign starting_o = is_base && steps_q < 4'd4;
  assign first_o    = steps_q == '0;
  assign judged_o   = steps_q == `Depth ? !broken_q : is_base;

  always_ff @(posedge clk_i) begin
    steps_q   <= steps_q + 4'd1;
    is_base_q <= is_base;
    broken_q  <= broken_q || !hold_i;
    state_q   <= next_i;
  end
endmodule
