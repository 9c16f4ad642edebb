`default_nettype none

// What the synthesis check must refuse.
module latch (
  input  logic open_i,
  input  logic data_i,
  output logic data_o
);
  always_latch if (open_i) data_o = data_i;
endmodule
