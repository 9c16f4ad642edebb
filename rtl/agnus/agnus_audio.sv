`default_nettype none

// Audio DMA for the four channels: a channel uses its slot if it asked during the line before.
// Paula paces the requests and says when a sample starts over.
module agnus_audio (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  bus_pkg::unit_e      reserved_i,
  input  logic [1:0]          channel_i,  // whose slot it is
  input  logic                line_start_i,
  input  bus_pkg::reg_write_t write_i,
  input  logic [3:0]          ask_i,      // at the start of a line: fetch a word in it
  input  logic [3:0]          restart_i,  // for one slot: go back to AUDxLC
  input  logic                grant_i,
  output logic                req_o,
  output logic                wants_o,    // a slot of this line
  output bus_pkg::pointer_t   pointer_o
);
  bus_pkg::pointer_t location_q[4], pointer_q[4];
  logic [3:0]        asked_q;

  assign req_o     = reserved_i == bus_pkg::Audio && asked_q[channel_i];
  assign wants_o   = asked_q != '0;
  assign pointer_o = pointer_q[channel_i];

  always_ff @(posedge clk_i) begin : update
    logic [1:0] n;
    if (grant_i) pointer_q[channel_i] <= pointer_q[channel_i] + 20'd1;
    if (restart_i != '0) begin
      // One word reaches Paula in a slot, so at most one channel restarts in the next.
      n = {restart_i[3] || restart_i[2], restart_i[3] || restart_i[1]};
      pointer_q[n] <= location_q[n];
    end
    if (write_i.valid)
      if (reg_pkg::is_audio(write_i.addr) && write_i.addr[3:2] == '0) begin
        n = write_i.addr[5:4] - reg_pkg::Aud0lch[5:4];
        location_q[n] <= bus_pkg::with_half(location_q[n], write_i.addr[1], write_i.data);
      end
    if (line_start_i) asked_q <= ask_i;
    if (!rst_ni) asked_q <= '0;
  end
endmodule
