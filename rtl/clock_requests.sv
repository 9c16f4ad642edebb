`default_nettype none

// Says which slots the board's two gateable clocks may skip. Most registers change only for a few
// slots after an event, such as a register write or the end of a line, and the blitter's only then
// or while it runs. Skipping is optional and changes no result: an FPGA can tie all three clocks
// together, and a simulator saves much of its work by resting.
module clock_requests (
  input  logic clk_i,
  input  logic event_i,          // something begins in this slot
  input  logic cia_step_i,       // needs this edge alone
  input  logic blit_running_i,
  output logic event_clk_req_o,
  output logic blit_clk_req_o
);
  // The longest wake is a write to DIWSTRT: three slots on its way, and two to act on it.
  localparam int WakeSlots = 5;

  logic [WakeSlots-1:0] recent_q;
  always_ff @(posedge clk_i) recent_q <= {recent_q[WakeSlots-2:0], event_i};

  logic awake;
  assign awake           = event_i || recent_q != '0;
  assign event_clk_req_o = awake || cia_step_i;
  assign blit_clk_req_o  = awake || blit_running_i;
endmodule
