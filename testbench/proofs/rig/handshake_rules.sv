`default_nettype none

// What the 68000 requires of anything that answers it (MC68000 User's Manual, section 5.1). A step
// is half a clock.
//  1. It asserts DTACK only in a cycle of its own.
//  2. It asserts DTACK no later than it is due.
//  3. It holds DTACK until AS is negated.
//  4. It lets go within half a clock of that, long before the next cycle could take it for its own.
module handshake_rules (
  input logic running_i,
  input logic as_ni,
  input logic mine_i,     // the cycle is this responder's
  input logic due_i,
  input logic dtack_ni
);
  logic dtack, dtack_q = 1'b0, as_nq = 1'b1;
  assign dtack = running_i && !dtack_ni;
  always_ff @($global_clock) {dtack_q, as_nq} <= {dtack, as_ni};

  always_comb if (running_i) begin
    if (dtack && !dtack_q)         AnswersOnlyItsOwn: assert (!as_ni && mine_i);
    if (!as_ni && mine_i && due_i) AnswersWhenDue:    assert (dtack);
    if (!as_ni && dtack_q)         HoldsDtack:        assert (dtack);
    if (as_ni && as_nq)            ReleasesDtack:     assert (!dtack);
  end
endmodule
