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
  input  logic        rst_ni,
  input  logic [2:0]  slow_banks_i,   // of 256K
  input  logic        overlay_i,

  // The 68000
  input  logic [23:1] addr_i,
  input  logic [2:0]  fc_i,
  input  logic        as_ni,
  input  logic        rw_i,           // high to read
  input  logic        slave_ni,
  output logic        dtack_no,

  // The chip bus
  output logic        chip_req_o,     // held until granted
  output logic        registers_o,    // the request is for a register, and not for RAM
  output logic        writes_o,
  output logic [23:1] chip_addr_o,
  input  logic        chip_grant_i,

  // Everything else, selected until AS rises
  output logic        cia_sel_o,      // from the slot before the others
  input  logic        cia_ack_i,
  output logic        rom_sel_o,
  output logic        host_sel_o,
  output logic        vector_sel_o    // an interrupt acknowledge, to be given its autovector
);
  localparam logic [2:0]   InterruptAcknowledge = 3'b111;
  localparam logic [23:21] Cias                 = 3'h5;
  localparam logic [23:0]  CustomBase           = 24'hdff000;

  logic [23:1] addr_q;
  logic        seen_q, chip_req_q, registers_q, writes_q, ack_q, rom_q, host_q, vector_q;

  always_ff @(posedge clk_i)
    if (as_ni || !rst_ni) begin
      {seen_q, chip_req_q, ack_q, rom_q, host_q, vector_q} <= '0;
    end else if (!seen_q) begin
      seen_q      <= 1'b1;
      writes_q    <= !rw_i;
      addr_q      <= addr_i;
      registers_q <= 1'b0;
      if (fc_i == InterruptAcknowledge) {vector_q, ack_q} <= '1;
      else if (addr_i[23:21] == 3'h0) begin
        if (overlay_i && addr_i[20:19] == '0) {rom_q, ack_q} <= '1;
        else                                  chip_req_q <= 1'b1;
      end else if (addr_i[23:21] == 3'h7) begin
        rom_q  <= addr_i[20:19] == 2'd3 || addr_i[20:19] == 2'd0;
        host_q <= addr_i[20:19] == 2'd2;
        ack_q  <= slave_ni;
      end else if (addr_i[23:21] == 3'h6 && addr_i[20:17] != 4'he) begin
        chip_req_q <= 1'b1;
        if (addr_i[20:18] >= slow_banks_i) begin
          registers_q <= 1'b1;
          addr_q      <= {CustomBase[23:9], addr_i[8:1]};
        end
      end else if (addr_i[23:21] != Cias) ack_q <= slave_ni;
    end else if (chip_grant_i) begin
      chip_req_q <= 1'b0;
      ack_q      <= 1'b1;
    end

  assign dtack_no     = !(ack_q || chip_grant_i || cia_ack_i);
  assign chip_req_o   = chip_req_q;
  assign registers_o  = registers_q;
  assign writes_o     = writes_q;
  assign chip_addr_o  = addr_q;
  assign cia_sel_o    = !as_ni && addr_i[23:21] == Cias;
  assign rom_sel_o    = rom_q;
  assign host_sel_o   = host_q;
  assign vector_sel_o = vector_q;
endmodule
