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
  logic [1:0]  bitplanes_q, sprites_q;  // the enable one and two slots ago

  always_ff @(posedge clk_i) begin
    bitplanes_q <= {bitplanes_q[0], enabled_q[8]};
    sprites_q   <= {sprites_q[0], enabled_q[5]};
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
  assign bitplanes_o = bitplanes_q[1];
  assign copper_o    = enabled_q[7];
  assign blitter_o   = enabled_q[6];
  assign sprites_o   = enabled_q[5] && sprites_q[1];
  assign disk_o      = enabled_q[4];
  assign audio_o     = enabled_q[3:0];
endmodule
