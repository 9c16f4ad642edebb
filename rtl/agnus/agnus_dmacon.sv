`default_nettype none

// DMACON, and the enable that each channel sees: its own bit and the master bit together.
module agnus_dmacon (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  bus_pkg::reg_write_t write1_i,    // register writes, one slot late
  output logic [10:0]         dmacon_o,
  output logic                bltpri_o,
  output logic                bitplanes_o,  // two slots later than the others
  output logic                copper_o,
  output logic                blitter_o,
  output logic                sprites_o,    // off at once, but on two slots later
  output logic                disk_o,
  output logic [3:0]          audio_o
);
  localparam int Master = 9, Bltpri = 10;

  logic [10:0] dmacon_q;
  logic [8:0]  enabled_q;
  logic [8:0]  enabled1_q, enabled2_q;  // one and two slots ago

  always_ff @(posedge clk_i) begin
    enabled2_q <= enabled1_q;
    enabled1_q <= enabled_q;
    if (!rst_ni) begin
      dmacon_q  <= '0;
      enabled_q <= '0;
    end else if (write1_i.valid && write1_i.addr == reg_pkg::Dmacon) begin : change
      logic [10:0] next;
      next = 11'(reg_pkg::set_or_clear(15'(dmacon_q), write1_i.data));
      dmacon_q  <= next;
      enabled_q <= next[Master] ? next[8:0] : '0;
    end
  end

  assign dmacon_o    = dmacon_q;
  assign bltpri_o    = dmacon_q[Bltpri];
  assign bitplanes_o = enabled2_q[8];
  assign copper_o    = enabled_q[7];
  assign blitter_o   = enabled_q[6];
  assign sprites_o   = enabled_q[5] && enabled2_q[5];
  assign disk_o      = enabled_q[4];
  assign audio_o     = enabled_q[3:0];

  logic unused_delays;
  assign unused_delays = ^{enabled2_q[7:6], enabled2_q[4:0]};
endmodule
