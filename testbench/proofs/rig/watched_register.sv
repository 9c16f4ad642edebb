`default_nettype none

// A custom register's value, worked out from the writes that the chip bus shows.
module watched_register #(
  parameter logic [8:0] Address    = '0,
  parameter int         Delay      = 2,    // slots from a write to its effect
  parameter bit         SetOrClear = 1'b0  // bit 15 says what becomes of the other ones
) (
  input  logic             clk_i,
  input  logic             rst_ni,
  input  proof_pkg::slot_t slot_i,
  output logic [15:0]      value_o
);
  logic [17*(Delay-1)-1:0] on_the_way_q;
  logic [15:0]             data;
  logic                    arrives;
  assign {arrives, data} = on_the_way_q[17*(Delay-2)+:17];

  always_ff @(posedge clk_i) begin
    on_the_way_q <= {on_the_way_q, slot_i.sets_reg && slot_i.register == Address, slot_i.data};
    if (!rst_ni)      value_o <= '0;
    else if (arrives) value_o <= !SetOrClear ? data : data[15] ? value_o | data : value_o & ~data;
  end
endmodule
