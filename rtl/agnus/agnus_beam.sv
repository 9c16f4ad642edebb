`default_nettype none

// The beam counters, which number the slots. A PAL line has 227 slots; NTSC lines have 227 and 228
// in turn. A long frame has 313 (PAL) or 263 (NTSC) lines and a short frame one fewer.
module agnus_beam (
  input  logic                clk_i,
  input  logic                power_ni,     // the beam runs on through a RESET
  input  logic                ecs_i,
  input  logic                ntsc_i,       // the standard at power-on
  input  logic                interlace_i,  // long and short frames alternate
  input  bus_pkg::reg_write_t write_i,
  output logic [7:0]          hpos_o,
  output logic [8:0]          vpos_o,
  output logic [8:0]          last_line_o,  // of this frame
  output logic                ntsc_o,
  output logic                long_line_o,
  output logic                line_end_o,   // this is the line's last slot
  output logic                frame_end_o,  // and the frame's
  output logic [15:0]         vposr_o,
  output logic [15:0]         vhposr_o
);
  localparam logic [7:0] ShortLineSlots = 8'd227;
  localparam logic [7:0] ReadAhead = 8'd5;  // the position registers lead the bus by this much

  logic [7:0] hpos_q;
  logic [8:0] vpos_q;
  logic       ntsc_q, long_line_q, long_frame_q, line_end_q, frame_end_q;
  logic [7:0] line_slots;

  assign line_slots  = ShortLineSlots + 8'(long_line_q);
  assign last_line_o = (ntsc_q ? 9'd261 : 9'd311) + 9'(long_frame_q);

  always_ff @(posedge clk_i)
    if (!power_ni) begin
      // The last slot of a frame, so that the first slot after power-on is line 0, slot 0.
      line_end_q   <= 1'b1;
      frame_end_q  <= 1'b1;
      hpos_q       <= ShortLineSlots;
      vpos_q       <= '0;
      ntsc_q       <= ntsc_i;
      long_line_q  <= 1'b1;
      long_frame_q <= 1'b1;
    end else begin
      if (line_end_q) begin
        if (frame_end_q && interlace_i) long_frame_q <= !long_frame_q;
        vpos_q      <= frame_end_q ? '0 : vpos_q + 9'd1;
        hpos_q      <= '0;
        long_line_q <= ntsc_q && !long_line_q;
        line_end_q  <= 1'b0;
        frame_end_q <= 1'b0;
      end else begin
        if (hpos_q >= line_slots - 8'd2) begin
          line_end_q  <= 1'b1;
          frame_end_q <= vpos_q >= last_line_o;
        end
        hpos_q <= hpos_q + 8'd1;
      end
      if (write_i.valid) begin
        if (write_i.addr == reg_pkg::Vposw) long_frame_q <= write_i.data[15];
        if (write_i.addr == reg_pkg::Beamcon0 && ecs_i) ntsc_q <= !write_i.data[5];
      end
    end

  assign hpos_o      = hpos_q;
  assign vpos_o      = vpos_q;
  assign ntsc_o      = ntsc_q;
  assign long_line_o = long_line_q;
  assign line_end_o  = line_end_q;
  assign frame_end_o = frame_end_q;

  // As read, the line number changes two slots after the slot number wraps.
  logic [7:0] ahead;
  logic [8:0] line_read;
  assign ahead     = hpos_q + ReadAhead;
  assign line_read = ahead < line_slots + 8'd2 ? vpos_q : vpos_q >= last_line_o ? '0 : vpos_q + 9'd1;
  assign vhposr_o  = {line_read[7:0], ahead < line_slots ? ahead : ahead - line_slots};
  assign vposr_o   = {long_frame_q, 1'b0, ecs_i, ntsc_i, 4'b0, long_line_q, 6'b0, line_read[8]};

  logic unused_data;
  assign unused_data = ^{write_i.data[14:6], write_i.data[4:0]};
endmodule
