`default_nettype none

// The beam counters, which number the slots. A PAL line has 227 slots; NTSC lines have 227 and 228
// in turn. A long frame has 313 (PAL) or 263 (NTSC) lines and a short frame one fewer.
module agnus_beam (
  input  logic                count_clk_i,
  input  logic [7:0]          leap_i,       // more slots that this edge passes, within the line
  input  logic                clk_i,
  input  logic                power_ni,     // the beam runs on through a RESET
  input  logic                ecs_i,
  input  logic                aga_i,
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
  localparam logic [7:0] ChooseSlot     = 8'hdc;  // the next line is settled before anyone needs it
  localparam logic [7:0] ReadAhead      = 8'd5;   // VHPOSR leads the bus by this much

  logic [7:0] line_slots;
  logic [8:0] vpos_q, next_line_q, last_line_q;
  logic       ntsc_q, long_line_q, long_frame_q, line_end_q, frame_end_q;

  assign line_slots = ShortLineSlots + 8'(long_line_q);

  // Power-on is in the last slot of a frame, so that the first after it is line 0, slot 0.
  always_ff @(posedge count_clk_i)
    if (!power_ni) hpos_o <= ShortLineSlots;
    else           hpos_o <= line_end_q ? '0 : hpos_o + 8'd1 + leap_i;

  always_ff @(posedge clk_i) begin : lines
    logic [8:0] last_line;
    if (line_end_q) begin
      if (frame_end_q && interlace_i) long_frame_q <= !long_frame_q;
      vpos_q      <= next_line_q;
      long_line_q <= ntsc_q && !long_line_q;
      line_end_q  <= 1'b0;
      frame_end_q <= 1'b0;
    end else if (hpos_o < ChooseSlot) begin
      last_line = (ntsc_q ? 9'd261 : 9'd311) + 9'(long_frame_q);
      last_line_q <= last_line;
      next_line_q <= vpos_q >= last_line ? '0 : vpos_q + 9'd1;
    end else if (hpos_o == line_slots - 8'd2) begin
      line_end_q  <= 1'b1;
      frame_end_q <= next_line_q == '0;
    end

    if (write_i.valid) begin
      if (write_i.addr == reg_pkg::Vposw) long_frame_q <= write_i.data[15];
      if (write_i.addr == reg_pkg::Beamcon0 && ecs_i) ntsc_q <= !write_i.data[5];
    end

    if (!power_ni) begin
      {line_end_q, frame_end_q, long_line_q, long_frame_q} <= '1;
      next_line_q <= '0;
      ntsc_q      <= ntsc_i;
    end
  end

  assign vpos_o      = vpos_q;
  assign last_line_o = last_line_q;
  assign ntsc_o      = ntsc_q;
  assign long_line_o = long_line_q;
  assign line_end_o  = line_end_q;
  assign frame_end_o = frame_end_q;

  // As read, the line number changes two slots after the slot number wraps.
  logic [7:0] ahead, slot_read, line_read, turn_read;
  logic       line_read_high;
  assign turn_read      = line_slots - ReadAhead + 8'd2;
  assign ahead          = hpos_o + ReadAhead;
  assign slot_read      = ahead < line_slots ? ahead : ahead - line_slots;
  assign line_read      = hpos_o >= turn_read ? next_line_q[7:0] : vpos_q[7:0];
  assign line_read_high = hpos_o >= turn_read ? next_line_q[8] : vpos_q[8];
  assign vhposr_o       = {line_read, slot_read};
  assign vposr_o        = {long_frame_q, 1'b0, ecs_i, ntsc_i, 2'b0, {2{aga_i}},
                           long_line_q, 6'b0, line_read_high};

  logic unused_data;
  assign unused_data = ^{write_i.data[14:6], write_i.data[4:0]};
endmodule
