`default_nettype none

// Takes each 68000 bus cycle, sends it where the memory map says, and answers with DTACK.
//
//   $000000-$1FFFFF  chip RAM, repeated; the first 512K is ROM while the overlay is on
//   $A00000-$BFFFFF  the CIAs
//   $C00000-$D7FFFF  slow RAM as far as it is fitted
//   $C00000-$DFFFFF  otherwise the custom registers, repeated; nothing at $DC0000-$DDFFFF
//   $E00000-$E7FFFF  ROM again
//   $F00000-$F7FFFF  the host port
//   $F80000-$FFFFFF  ROM
//
// Chip RAM, slow RAM and the registers are on the chip bus, and wait for a slot from Agnus. A cycle
// that a card claims with SLAVE is the card's to answer. Every other is answered at once.
// The pins are sampled once a slot; AS is high for at least one sample between cycles.
module address_decoder (
  input  logic        clk_i,
  input  logic        answer_clk_i,   // the same; a cycle that is not passed on needs no other
  input  logic        rst_ni,
  input  logic [2:0]  slow_banks_i,   // of 256K
  input  logic        overlay_i,

  // The 68000
  input  logic [23:1] addr_i,
  input  logic [2:0]  fc_i,
  input  logic        as_ni,
  input  logic        rw_i,           // high to read
  input  logic        uds_ni,
  input  logic        lds_ni,
  input  logic [15:0] data_i,
  input  logic        wide_i,         // on AGA, a cycle may move the next word too:
  input  logic [1:0]  low_lanes_i,    // these bytes of it
  input  logic [15:0] low_data_i,
  input  logic        slave_ni,
  output logic        dtack_no,
  output logic        passed_on_o,    // the cycle is for the chip bus or a CIA

  // The chip bus
  output logic        chip_req_o,     // held until granted
  output logic        registers_o,    // the request is for a register, and not for RAM
  output logic        writes_o,
  output logic [23:1] chip_addr_o,
  output logic [1:0]  lanes_o,        // the buffers, for a write
  output logic [15:0] data_o,
  output logic [1:0]  low_lanes_o,
  output logic [15:0] low_data_o,
  input  logic        chip_grant_i,
  output logic        chip_busy_o,    // from the request until AS rises

  // Everything else, selected until AS rises
  output logic        cia_sel_o,
  input  logic        cia_ack_i,
  output logic        rom_sel_o,
  output logic        host_sel_o,
  output logic        vector_sel_o    // an interrupt acknowledge, to be given its autovector
);
  localparam logic [2:0]   InterruptAcknowledge = 3'b111;
  localparam logic [23:21] Cias                 = 3'h5;
  localparam logic [23:0]  CustomBase           = 24'hdff000;

  function automatic logic is_on_chip_bus(input logic [23:17] top);
    is_on_chip_bus = 1'b0;
    if (fc_i != InterruptAcknowledge) begin
      if (top[23:21] == 3'h0)      is_on_chip_bus = !(overlay_i && top[20:19] == '0);
      else if (top[23:21] == 3'h6) is_on_chip_bus = top[20:17] != 4'he;
    end
  endfunction

  logic seen_q, ack_q;
  always_ff @(posedge answer_clk_i)
    if (as_ni || !rst_ni) begin
      {seen_q, ack_q, passed_on_o, rom_sel_o, host_sel_o, vector_sel_o} <= '0;
    end else if (!seen_q) begin
      seen_q <= 1'b1;
      if (fc_i == InterruptAcknowledge) {vector_sel_o, ack_q} <= '1;
      else if (addr_i[23:21] == 3'h7) begin
        if (addr_i[20:19] == 2'd2)      host_sel_o <= 1'b1;
        else if (addr_i[20:19] != 2'd1) rom_sel_o <= 1'b1;
        ack_q <= slave_ni;
      end else if (is_on_chip_bus(addr_i[23:17])) passed_on_o <= 1'b1;
      else if (addr_i[23:21] == 3'h0)             {rom_sel_o, ack_q} <= '1;
      else if (addr_i[23:21] == Cias)             passed_on_o <= 1'b1;
      else                                        ack_q <= slave_ni;
    end

  // The 68000 puts a byte on both halves of its bus.
  task automatic fill_buffers;
    if (!rw_i) {lanes_o, data_o} <= {!uds_ni, !lds_ni, data_i};
    if (wide_i) {low_lanes_o, low_data_o} <= {low_lanes_i, low_data_i};
  endtask

  logic granted_q;
  always_ff @(posedge clk_i)
    if (as_ni || !rst_ni) begin
      {chip_busy_o, chip_req_o, granted_q, cia_sel_o} <= '0;
    end else if (chip_busy_o) begin
      if (chip_grant_i) {chip_req_o, granted_q} <= 2'b01;
      fill_buffers();
    end else if (passed_on_o || !seen_q) begin
      if (is_on_chip_bus(addr_i[23:17])) begin
        {chip_busy_o, chip_req_o} <= '1;
        writes_o    <= !rw_i;
        chip_addr_o <= addr_i;
        registers_o <= 1'b0;
        if (addr_i[23] && addr_i[20:18] >= slow_banks_i) begin
          registers_o <= 1'b1;
          chip_addr_o <= {CustomBase[23:9], addr_i[8:1]};
        end
        fill_buffers();
      end else if (addr_i[23:21] == Cias && fc_i != InterruptAcknowledge) cia_sel_o <= 1'b1;
    end

  assign dtack_no = !(ack_q || granted_q || chip_grant_i || cia_ack_i);
endmodule
