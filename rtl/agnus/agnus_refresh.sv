`default_nettype none

// DRAM refresh takes four slots of every line: $01, $03, $05 and the last. No word moves.
module agnus_refresh (
  input  logic [7:0] hpos_i,
  input  logic       line_end_i,
  output logic       req_o
);
  assign req_o = line_end_i || (hpos_i < bus_pkg::FirstDiskSlot && hpos_i[0]);
endmodule
