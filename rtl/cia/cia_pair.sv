`default_nettype none

// Both CIAs as the board wires them, and the E clock that paces the CPU's access to them.
//
// An E cycle is five slots. The 68000 commits to one only if its bus cycle has begun by a fixed
// point in it, and then ends with it, so an access takes 10, 12, 14, 16 or 18 CPU clocks.
module cia_pair (
  input  logic        io_clk_i,
  input  logic        count_clk_i,   // the same; see shortcuts/
  input  logic [7:0]  leap_i,        // more slots that count_clk_i's edge passes
  output logic        busy_o,        // needs io_clk_i
  output logic        soon_o,        // or may, before the end of this line
  input  logic        rst_ni,        // must last for two slots
  // The CPU.
  input  logic        sel_i,         // this slot began with AS low and an address of theirs
  input  logic [13:8] addr_i,        // A12 low selects CIA-A (low byte), A13 low CIA-B (high byte)
  input  logic        write_i,
  input  logic [15:0] wdata_i,
  output logic [15:0] rdata_o,       // valid with ack_o
  output logic        ack_o,         // high in the last slot of the CPU's cycle
  // The beam: pulses of one slot.
  input  logic        line_tick_i,   // counted by CIA-B's TOD
  input  logic        frame_tick_i,  // counted by CIA-A's TOD
  // The disk drives.
  output logic [7:0]  drive_control_no,  // CIA-B port B: MTR, SEL3-0, SIDE, DIR and STEP
  input  logic [5:2]  drive_status_ni,   // CIA-A port A: RDY, TK0, WPRO and CHNG
  input  logic        index_ni,          // CIA-B's FLAG, for a line at least
  // The game ports and the keyboard.
  input  logic [1:0]  fire_ni,
  input  logic        keyboard_clock_i,
  input  logic        keyboard_data_i,
  output logic        handshake_o,       // CIA-A drives the data line, which pulls it low
  // The board.
  output logic        overlay_o,
  output logic        int2_o,
  output logic        int6_o
);
  // The slots of an E cycle.
  localparam logic [2:0] PhaseCommit = 3'd0;  // the 68000 asserts VMA if it is waiting
  localparam logic [2:0] PhaseLatch  = 3'd1;
  localparam logic [2:0] PhaseStep   = 3'd2;  // the CIAs count, and take the access
  localparam logic [2:0] PhaseAnswer = 3'd3;
  localparam logic [2:0] PhaseLast   = 3'd4;  // the CPU's cycle ends
  // A real 68000 starts in any. This one puts E where vAmiga has it against the beam.
  localparam logic [2:0] PhaseAtReset = 3'd2;

  logic [2:0]       phase_q;
  logic [15:0]      time_q;  // in E cycles
  logic             vma_q, step;
  logic             frame_seen_q, line_seen_q;  // since the last PhaseCommit
  logic             tod_a_q, tod_b_q, read_a_q, read_b_q;
  cia_pkg::access_t access_a_q, access_b_q;
  logic [7:0]       rdata_a, rdata_b;
  logic             busy_a, busy_b, sp_b, cnt_b;
  logic [3:0]       counting;
  logic [63:0]      zero_at;
  logic             unused_keyboard_data, unused_keyboard_clock, unused_sending;
  logic [7:0]       unused_parallel_data, unused_handshake_lines;
  logic [7:1]       unused_led_and_inputs;

  cia u_cia_a (
    .clk_i(io_clk_i), .rst_ni, .step_i(step), .time_i(time_q),
    .access_i(access_a_q), .read_i(read_a_q), .tod_i(tod_a_q), .flag_ni(1'b1),
    .sp_i(keyboard_data_i), .cnt_i(keyboard_clock_i), .sending_o(handshake_o),
    .port_a_i({fire_ni, drive_status_ni, 2'b11}), .port_a_o({unused_led_and_inputs, overlay_o}),
    .port_b_o(unused_parallel_data), .rdata_o(rdata_a), .sp_o(unused_keyboard_data),
    .cnt_o(unused_keyboard_clock), .irq_o(int2_o), .busy_o(busy_a),
    .counting_o(counting[1:0]), .zero_at_o(zero_at[31:0])
  );
  // CIA-B's SP and CNT share the printer's BUSY and POUT lines with PA0 and PA1.
  cia u_cia_b (
    .clk_i(io_clk_i), .rst_ni, .step_i(step), .time_i(time_q),
    .access_i(access_b_q), .read_i(read_b_q), .tod_i(tod_b_q), .flag_ni(index_ni),
    .sp_i(1'b1), .cnt_i(1'b1), .sending_o(unused_sending),
    .port_a_i({6'h3F, cnt_b, sp_b}), .port_a_o(unused_handshake_lines), .port_b_o(drive_control_no),
    .rdata_o(rdata_b), .sp_o(sp_b), .cnt_o(cnt_b), .irq_o(int6_o), .busy_o(busy_b),
    .counting_o(counting[3:2]), .zero_at_o(zero_at[63:32])
  );

  assign rdata_o = {rdata_b, rdata_a};

  // Shortcut: the CIAs take only the steps that can change something. A line is 46 E cycles.
  logic wants_step, ticked, stirring;
  assign wants_step = busy_a || busy_b || tod_a_q || tod_b_q || vma_q;
  assign ticked     = frame_seen_q || line_seen_q;
  assign stirring   = wants_step || ticked || counting != '0;
  always_comb begin : rest
    logic [15:0] left;
    logic        needed;
    {left, needed, soon_o} = '0;
    busy_o = sel_i;
    step   = shortcut_pkg::Off && phase_q == PhaseStep;
    if (!shortcut_pkg::Off && stirring) begin
      needed = wants_step;
      soon_o = wants_step || ticked;
      for (int n = 0; n < 4; n++)
        if (counting[n]) begin
          left = zero_at[16*n+:16] - time_q;
          if (left < 16'd48) {soon_o, needed} = {1'b1, needed || left == '0};
        end
      if (soon_o) begin
        step = needed && phase_q == PhaseStep;
        if (step || vma_q || (ticked && phase_q == PhaseCommit)) busy_o = 1'b1;
      end
    end
  end

  always_ff @(posedge count_clk_i)
    if (!rst_ni) {time_q, phase_q} <= {16'd0, PhaseAtReset};
    else if (leap_i != '0) begin : leap
      logic [8:0] slots, cycles;
      slots  = 9'(phase_q) + 9'(leap_i) + 9'd1;
      cycles = slots / 9'd5;
      phase_q <= 3'(slots - 9'd5 * cycles);
      time_q  <= time_q + 16'(cycles);
    end else begin
      time_q  <= time_q + 16'(phase_q[2]);
      phase_q <= (phase_q + 3'd1) & {3{!phase_q[2]}};  // only PhaseLast has that bit
    end

  always_ff @(posedge io_clk_i) begin : hand_over
    logic to_a, to_b;
    if (phase_q == PhaseCommit) begin
      {tod_a_q, tod_b_q}          <= {frame_seen_q, line_seen_q};
      {frame_seen_q, line_seen_q} <= '0;
    end else if (phase_q == PhaseLatch && sel_i) begin
      vma_q <= 1'b1;
      to_a = !addr_i[12];
      to_b = !addr_i[13];
      access_a_q <= {to_a && write_i, addr_i[11:8], wdata_i[7:0]};
      access_b_q <= {to_b && write_i, addr_i[11:8], wdata_i[15:8]};
      read_a_q   <= to_a && !write_i;
      read_b_q   <= to_b && !write_i;
    end
    ack_o <= vma_q && phase_q == PhaseAnswer;
    if (phase_q == PhaseLast) vma_q <= 1'b0;
    if (frame_tick_i) frame_seen_q <= 1'b1;
    if (line_tick_i) line_seen_q <= 1'b1;

    if (phase_q == PhaseStep || !rst_ni)
      {tod_a_q, tod_b_q, access_a_q, access_b_q, read_a_q, read_b_q} <= '0;
    if (!rst_ni) {vma_q, ack_o, frame_seen_q, line_seen_q} <= '0;
  end
endmodule
