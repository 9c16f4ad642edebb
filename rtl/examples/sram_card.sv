`default_nettype none

// The built-in card with its jumpers set, as a card of one's own: the shortest example of the port.
module sram_card #(
  parameter int Kilobytes  = 512,  // a power of two from 64 to 8192
  parameter int WaitStates = 0
) (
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
  localparam int AddrBits = $clog2(Kilobytes * 1024);

  logic unused_clk_req;

  fast_ram_card #(.AddrBits(AddrBits)) u_card (
    .*,
    .clk_req_o    (unused_clk_req),
    .size_i       (3'(AddrBits - 16)),
    .wait_states_i(4'(WaitStates))
  );
endmodule
