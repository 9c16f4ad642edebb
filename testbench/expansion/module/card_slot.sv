`default_nettype none

// The top of a card module. Connecting by name makes Verilator say which pin a card lacks.
module card_slot (
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic [23:1] addr_i,
  input  logic [15:0] data_i,
  output logic [15:0] data_o,
  output logic        data_oe_o,
  input  logic        as_ni,
  input  logic        uds_ni,
  input  logic        lds_ni,
  input  logic        rw_i,
  input  logic [2:0]  fc_i,
  output logic        dtack_no,
  output logic        slave_no,
  input  logic        cfgin_ni,
  output logic        cfgout_no
);
  `CHIPBUS_CARD #(`CHIPBUS_CARD_PARAMETERS) card (
    .clk_i, .rst_ni, .addr_i, .data_i, .data_o, .data_oe_o, .as_ni, .uds_ni, .lds_ni, .rw_i, .fc_i,
    .dtack_no, .slave_no, .cfgin_ni, .cfgout_no
  );
endmodule

`default_nettype wire
