`default_nettype none

// What the motherboard does for the expansion bus, after appendix K of the Hardware Reference Manual.
//   1. It acknowledges a cycle to expansion space by itself, with no wait state. XRDY delays that.
//   2. OVR leaves DTACK to the card, and keeps the motherboard out of the cycle at any address.
//   3. DOE comes at S4, or at S6 in a cycle that is out of step with the chip bus.
//   4. Two SLAVEs at once, or one at an address of the motherboard's, are a bus error.
module zorro2_backplane #(
  parameter int Slots = 8
) (
  input  logic             clk_i,        // 7M
  input  logic             rst_ni,
  output logic             c1_no,
  output logic             c3_no,        // falls as a slot of the chip bus begins
  output logic             e_o,

  input  logic [23:19]     addr_i,
  input  logic             as_ni,
  input  logic [Slots-1:0] slave_ni,
  input  logic             ovr_ni,
  input  logic             xrdy_i,
  output logic             board_sel_o,  // the motherboard may see this cycle
  output logic             data_time_o,  // from S4, the earliest that DOE comes
  output logic             doe_o,
  output logic             dtack_no,
  output logic             berr_no,

  // See zorro2_arbiter
  input  logic [Slots-1:0] br_ni,
  output logic [Slots-1:0] bg_no,
  input  logic             bgack_ni,
  input  logic             cpu_unseen_i,
  output logic             cpu_held_o
);
  localparam logic [3:0] ELow = 4'd6, EClocks = 4'd10;

  // The clocks run through a reset. They are set at power-on instead, which always_ff forbids.
  logic       c1_q, c3_q;
  logic [3:0] e_count_q;
  initial {c1_q, c3_q, e_count_q} = {1'b0, 1'b1, 4'd0};
  always @(posedge clk_i) c3_q <= c1_q;
  always @(negedge clk_i) begin
    c1_q      <= !c3_q;
    e_count_q <= e_count_q == EClocks - 4'd1 ? '0 : e_count_q + 4'd1;
  end
  assign c1_no = c1_q;
  assign c3_no = c3_q;
  assign e_o   = e_count_q >= ELow;

  logic [23:0] address;
  logic        expansion, shared;
  assign address   = {addr_i, 19'b0};
  assign expansion = (address >= 24'h200000 && address < 24'ha00000) || address == 24'he80000;
  // Cards may answer here too, but it is the motherboard that acknowledges.
  assign shared    = (address >= 24'ha00000 && address < 24'hb80000) || address == 24'hf00000;

  logic seen_q, data_time_q, doe_q, ack_q;
  always_ff @(negedge clk_i or posedge as_ni)
    if (as_ni) seen_q <= 1'b0;
    else       seen_q <= 1'b1;

  always_ff @(posedge clk_i or posedge as_ni)
    if (as_ni) begin
      {data_time_q, doe_q, ack_q} <= '0;
    end else if (seen_q) begin
      data_time_q <= 1'b1;
      if (!c1_q) doe_q <= 1'b1;
      if (expansion && xrdy_i && ovr_ni) ack_q <= 1'b1;
    end

  logic [Slots-1:0] slaves;
  logic             collision;
  assign slaves    = ~slave_ni;
  assign collision = !$onehot0(slaves) || (slaves != '0 && !expansion && !shared && ovr_ni);

  assign board_sel_o = !expansion && ovr_ni;
  assign data_time_o = data_time_q;
  assign doe_o       = doe_q;
  assign dtack_no    = !ack_q;
  assign berr_no     = !(collision && data_time_q);

  zorro2_arbiter #(.Slots(Slots)) u_arbiter (
    .clk_i, .rst_ni, .br_ni, .bg_no, .bgack_ni, .cpu_unseen_i, .cpu_held_o
  );
endmodule
