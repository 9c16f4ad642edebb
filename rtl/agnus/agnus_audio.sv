`default_nettype none

// Audio DMA for the four channels: slots $0D, $0F, $11 and $13, for a channel that asked during
// the line before. Paula paces the requests and says when a sample starts over.
module agnus_audio (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic [7:0]          hpos_i,
  input  bus_pkg::reg_write_t write_i,
  input  logic [3:0]          ask_i,      // for one slot at the start of a line: fetch a word in it
  input  logic [3:0]          restart_i,  // for one slot: go back to AUDxLC
  output logic                req_o,      // always granted
  output logic [1:0]          channel_o,
  output bus_pkg::pointer_t   pointer_o
);
  bus_pkg::pointer_t location_q[4], pointer_q[4];
  logic [3:0]        asked_q;

  logic [7:0] since_first;
  assign since_first = hpos_i - bus_pkg::FirstAudioSlot;
  assign channel_o   = since_first[2:1];
  assign req_o       = since_first[7:3] == '0 && !since_first[0] && asked_q[channel_o];
  assign pointer_o   = pointer_q[channel_o];

  // One word reaches Paula in a slot, so at most one channel restarts in the next.
  logic [1:0] restarting, written;
  assign restarting = {restart_i[3] || restart_i[2], restart_i[3] || restart_i[1]};
  assign written    = write_i.addr[5:4] - reg_pkg::Aud0lch[5:4];

  always_ff @(posedge clk_i) begin
    if (req_o) pointer_q[channel_o] <= pointer_o + 20'd1;
    if (restart_i != '0) pointer_q[restarting] <= location_q[restarting];
    if (write_i.valid)
      if (write_i.addr >= reg_pkg::Aud0lch && write_i.addr < reg_pkg::Bpl1pth &&
          write_i.addr[3:2] == '0)
        location_q[written] <= bus_pkg::with_half(location_q[written], write_i.addr[1],
                                                  write_i.data);
    if (!rst_ni || hpos_i == '0) asked_q <= rst_ni ? ask_i : '0;
  end
endmodule
