`default_nettype none

// Any 68000, as its pins show it (MC68000 User's Manual, section 5.1). A step is half a clock. It
// begins a cycle to any address on any clock, waits for DTACK, and may assert RESET between cycles.
module m68000_bus (
  input  logic                 clk_i,     // high in the even states
  input  logic                 halted_i,
  input  logic                 dtack_ni,
  output logic [3:0]           state_o,
  output logic                 rst_no,
  output proof_pkg::cpu_pins_t pins_o
);
  // Chosen freely, and held from S1 to S7.
  proof_pkg::cpu_pins_t chosen, valid, valid_q;
  logic                 begins, strobing;
  assign chosen = $anyseq;
  assign begins = $anyseq(1) && !halted_i;
  assign valid  = state_o == proof_pkg::S0 || state_o >= proof_pkg::RestHigh ? chosen : valid_q;
  always_comb begin
    assume (!valid.addr[0] && !(valid.uds_n && valid.lds_n));
    if (valid.fc == 3'd7) assume (&valid.addr[23:4] && valid.rw);  // an interrupt acknowledge
  end

  initial state_o = proof_pkg::RestHigh;
  always_ff @($global_clock) begin
    valid_q <= valid;
    if (state_o == proof_pkg::S4 && dtack_ni) state_o <= proof_pkg::Wait;
    else if (state_o == proof_pkg::Wait)      state_o <= proof_pkg::S4;
    else if (state_o == proof_pkg::S7 || state_o == proof_pkg::RestLow)
      state_o <= begins ? proof_pkg::S0 : proof_pkg::RestHigh;
    else state_o <= state_o + 4'd1;
  end

  assign rst_no       = $anyseq(1) || state_o < proof_pkg::RestHigh;
  assign strobing     = !pins_o.as_n && (valid.rw || state_o >= proof_pkg::S4);
  assign pins_o.addr  = valid.addr;
  assign pins_o.data  = valid.data;
  assign pins_o.fc    = valid.fc;
  assign pins_o.rw    = valid.rw;
  assign pins_o.as_n  = (state_o < proof_pkg::S2 || state_o > proof_pkg::S6) &&
                        state_o != proof_pkg::Wait;
  assign pins_o.uds_n = valid.uds_n || !strobing;
  assign pins_o.lds_n = valid.lds_n || !strobing;

  always_comb begin
    LemmaStatesKeepTime: assert (state_o <= proof_pkg::RestLow && state_o != 4'd8 &&
                                 clk_i != state_o[0]);
    if (halted_i) LemmaHaltedCpuRests: assert (state_o >= proof_pkg::RestHigh);
  end
endmodule
