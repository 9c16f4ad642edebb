`default_nettype none

// A 1M x 8 DRAM at its pins. RAS takes the row, then CAS takes the column and moves the byte.
// CAS before RAS is a refresh. The cells do not decay.
module dram_chip (
  input  logic       ras_ni,
  input  logic       cas_ni,
  input  logic       we_ni,
  input  logic [9:0] addr_i,
  input  logic [7:0] data_i,
  output logic [7:0] data_o
);
  logic [7:0] cells_q[2 ** 20];
  logic [9:0] row_q;

  always_ff @(negedge ras_ni) row_q <= addr_i;

  always_ff @(negedge cas_ni)
    if (!ras_ni) begin
      if (we_ni) data_o <= cells_q[{row_q, addr_i}];
      else       cells_q[{row_q, addr_i}] <= data_i;
    end
endmodule
