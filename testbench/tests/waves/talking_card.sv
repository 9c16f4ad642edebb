`default_nettype none

// A card that answers no cycle and prints once, as a designer's card under test might.
module talking_card (
  input  logic        clk_i, rst_ni, as_ni, uds_ni, lds_ni, rw_i, cfgin_ni,
  input  logic [23:1] addr_i,
  input  logic [15:0] data_i,
  input  logic [2:0]  fc_i,
  output logic [15:0] data_o,
  output logic        data_oe_o, dtack_no, slave_no, cfgout_no
);
  assign {data_o, data_oe_o} = '0;
  assign {dtack_no, slave_no, cfgout_no} = {2'b11, cfgin_ni};

  initial $display("the card speaks");
endmodule
