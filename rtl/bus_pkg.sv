`default_nettype none

// The vocabulary of the chip bus: who can own a slot, and what a register write looks like.
package bus_pkg;
  // verilator lint_off UNUSEDPARAM
  // A module linted alone uses only a few of these.

  // The units that can own a slot. Only agnus_arbiter says which comes first.
  typedef enum logic [3:0] {
    Nobody, Refresh, Disk, Audio, Bitplanes, Sprites, Copper, Blitter, Cpu
  } unit_e;

  // A unit and its channel as monitors know them: CbOwner in model/include/chipbus/bus.h. The
  // channels of a kind count up from its first, but AGA's last two planes have a run of their own.
  typedef logic [4:0] owner_t;
  localparam logic [4:0] OwnerIdle    = 5'd0;
  localparam logic [4:0] OwnerRefresh = 5'd1;
  localparam logic [4:0] OwnerDisk    = 5'd2;
  localparam logic [4:0] OwnerCopper  = 5'd3;
  localparam logic [4:0] OwnerAud0    = 5'd4;
  localparam logic [4:0] OwnerSpr0    = 5'd8;
  localparam logic [4:0] OwnerBpl1    = 5'd16;
  localparam logic [4:0] OwnerBlitter = 5'd22;
  localparam logic [4:0] OwnerCpu     = 5'd23;
  localparam logic [4:0] OwnerBpl7    = 5'd24;

  // Places in a line.
  localparam logic [7:0] LastRefreshSlot = 8'h05;  // before the line's last
  localparam logic [7:0] HardStart       = 8'h18;  // the earliest bitplane fetch
  localparam logic [7:0] LastFixedSlot   = 8'h33;  // sprite 7's second
  localparam logic [7:0] PlanSlot        = 8'he1;  // the line is ending, and sprites plan the next

  // verilator lint_on UNUSEDPARAM

  // A DMA pointer: the word address within the 2 MB that the largest Agnus reaches.
  typedef logic [19:0] pointer_t;

  // How many words follow a transfer's first: 0, or on AGA 1 or 3. As a mask, it is the bits of the
  // word address that the transfer spans.
  typedef logic [1:0] width_t;

  // A write to a custom register by the CPU, the Copper or a DMA channel. It is valid for one slot,
  // and the register takes it on the clock edge that ends that slot.
  typedef struct packed {
    logic        valid;
    logic [8:0]  addr;  // offset from $DFF000
    logic [15:0] data;
  } reg_write_t;

  // A pointer after a write to its PTH (low = 0) or PTL (low = 1) half. Bits above A20 are lost.
  function automatic logic [19:0] with_half(input logic [19:0] pointer, input logic low,
                                            input logic [15:0] data);
    with_half = low ? {pointer[19:15], data[15:1]} : {data[4:0], pointer[14:0]};
  endfunction

  // A modulo register's signed count of words, at a pointer's width.
  function automatic logic [19:0] modulo(input logic [14:0] words);
    modulo = {{5{words[14]}}, words};
  endfunction

endpackage
