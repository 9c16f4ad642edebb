`default_nettype none

// A sound 128K card behind miswired pins, to show each of the checker's rules being broken.
// A plusarg picks the fault: --card broken_card.so,+dtack-held. Without one, the card is sound.
module broken_card (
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
  localparam logic [2:0] Size128K = 3'd1;
  localparam logic [2:0] Size256K = 3'd2;

  logic dtack_missing, dtack_unasked, dtack_held, bus_clash, out_of_range, unconfigured;
  logic ignores_reset, byte_lane, data_line, address_line, wrong_size, bad_descriptor;
  logic ignores_shut_up, no_cfgout, ignores_cfgin, early_cfgout, assertion, bad_cell;

  initial begin
    dtack_missing   = $test$plusargs("dtack-missing");    // DTACK only for autoconfig
    dtack_unasked   = $test$plusargs("dtack-unasked");    // DTACK for everyone's cycles
    dtack_held      = $test$plusargs("dtack-held");       // DTACK rises three clocks late
    bus_clash       = $test$plusargs("bus-clash");        // the data buffers ignore R/W
    out_of_range    = $test$plusargs("out-of-range");     // declares 128K and decodes 256K
    unconfigured    = $test$plusargs("unconfigured");     // also answers at $200000 from reset
    ignores_reset   = $test$plusargs("ignores-reset");    // stays configured through a reset
    byte_lane       = $test$plusargs("byte-lane");        // either strobe writes both bytes
    data_line       = $test$plusargs("data-line");        // D5 is stuck high
    address_line    = $test$plusargs("address-line");     // A9 is stuck low
    bad_cell        = $test$plusargs("bad-cell");         // D5 is stuck high in one word
    wrong_size      = $test$plusargs("wrong-size");       // declares 256K and holds 128K
    bad_descriptor  = $test$plusargs("bad-descriptor");   // no register is inverted
    ignores_shut_up = $test$plusargs("ignores-shut-up");  // register $4C does nothing
    no_cfgout       = $test$plusargs("no-cfgout");        // CFGOUT is not connected
    early_cfgout    = $test$plusargs("early-cfgout");     // CFGOUT does not wait for AS
    ignores_cfgin   = $test$plusargs("ignores-cfgin");    // always thinks it is first
    assertion       = $test$plusargs("assertion");        // asserts that no write is a byte wide
  end

  logic [23:1] addr;
  logic [15:0] data;
  logic [2:0]  dtack_history_q;
  logic [1:0]  strobes_n;
  logic        in_config, shutting_up, squatting;
  logic        data_oe, dtack_n, slave_n, cfgout_n, unused_clk_req;

  assign in_config   = addr_i[23:16] == 8'hE8;
  assign shutting_up = in_config && {addr_i[7:1], 1'b0} == 8'h4C && !uds_ni;
  assign squatting   = unconfigured && cfgout_n && !as_ni && addr_i[23:17] == 7'h10;

  always_comb begin
    addr      = addr_i;
    strobes_n = {uds_ni, lds_ni};
    if (address_line) addr[9] = 1'b0;
    if (byte_lane) strobes_n = {2{uds_ni && lds_ni}};
    if (ignores_shut_up && shutting_up) strobes_n = 2'b11;
  end

  fast_ram_card #(.AddrBits(17)) u_card (
    .clk_i, .data_i, .as_ni, .rw_i, .fc_i,
    .rst_ni       (rst_ni || ignores_reset),
    .clk_req_o    (unused_clk_req),
    .size_i       (wrong_size || (out_of_range && !in_config) ? Size256K : Size128K),
    .wait_states_i(4'd0),
    .addr_i       (addr),
    .data_o       (data),
    .data_oe_o    (data_oe),
    .uds_ni       (strobes_n[1]),
    .lds_ni       (strobes_n[0]),
    .dtack_no     (dtack_n),
    .slave_no     (slave_n),
    .cfgin_ni     (cfgin_ni && !ignores_cfgin),
    .cfgout_no    (cfgout_n)
  );

  always_ff @(posedge clk_i) dtack_history_q <= {dtack_history_q[1:0], !dtack_n};

  always_comb begin
    data_o   = data;
    dtack_no = dtack_n && !squatting;
    if (data_line || (bad_cell && {addr_i[16:1], 1'b0} == 17'h01234)) data_o[5] = 1'b1;
    if (bad_descriptor && in_config && addr_i[7:2] != '0) data_o = ~data;
    if (dtack_missing && !in_config) dtack_no = 1'b1;
    if (dtack_unasked) dtack_no = as_ni;
    if (dtack_held && dtack_history_q != '0) dtack_no = 1'b0;
  end

  assign data_oe_o = bus_clash ? !slave_n : data_oe;
  assign slave_no  = slave_n && !squatting;
  assign cfgout_no = (cfgout_n && !(early_cfgout && shutting_up)) || no_cfgout;

  always_ff @(posedge clk_i)
    if (assertion && !slave_n && !in_config && !rw_i) WordWritesOnly: assert (uds_ni == lds_ni);
endmodule
