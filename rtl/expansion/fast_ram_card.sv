`default_nettype none

// The built-in fast-RAM card: a controller and its RAM. Its pins are the expansion port of
// docs/reference/cards.md, with jumpers for size and speed.
module fast_ram_card #(
  parameter int AddrBits = 23  // RAM is fitted for sizes up to 2 ** AddrBits bytes
) (
  input  logic        clk_i,
  input  logic        rst_ni,
  output logic        clk_req_o,      // while this is low, the clock may be gated off
  input  logic [2:0]  size_i,         // 64K << size_i
  input  logic [3:0]  wait_states_i,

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
  logic [15:0]         ram_q[2 ** (AddrBits - 1)];
  logic [22:1]         ram_addr;
  logic [AddrBits-1:1] word;
  logic [1:0]          ram_we;
  logic                ram_sel, unused;

  zorro2_ram_controller u_controller (
    .clk_i, .rst_ni, .clk_req_o, .size_i, .wait_states_i, .addr_i, .data_o, .data_oe_o, .as_ni,
    .uds_ni, .lds_ni, .rw_i, .dtack_no, .slave_no, .cfgin_ni, .cfgout_no,
    .nibble_i   (data_i[15:12]),
    .ram_sel_o  (ram_sel),
    .ram_addr_o (ram_addr),
    .ram_rdata_i(ram_sel ? ram_q[word] : 16'h0000),
    .ram_we_o   (ram_we)
  );

  assign word = ram_addr[AddrBits-1:1];
  // An interrupt acknowledge drives $FFFFFx, never a card's address, so FC need not be decoded.
  assign unused = ^{fc_i, ram_addr};

  always_ff @(posedge clk_i) begin
    if (ram_we[1]) ram_q[word][15:8] <= data_i[15:8];
    if (ram_we[0]) ram_q[word][7:0]  <= data_i[7:0];
  end
endmodule
