`default_nettype none

// Says when bitplanes are fetched: on the lines from DIWSTRT to DIWSTOP, in units of eight slots.
// The first unit begins at DDFSTRT and the last is the one that begins at or after DDFSTOP. Hard
// limits at $18 and $D8 hold whatever those say. On AGA, 8 or 24 free slots may follow the eight
// in every unit but the last.
module agnus_fetch_window (
  input  logic                clk_i,
  input  logic                event_clk_i,
  input  logic                rst_ni,
  input  logic                ecs_i,
  input  logic                ntsc_i,
  input  logic [7:0]          hpos_i,
  input  logic [8:0]          vpos_i,
  input  logic                line_end_i,
  input  bus_pkg::reg_write_t write3_i,       // register writes, three slots late
  input  logic                enable_i,
  input  logic [1:0]          free_eights_i,  // in a unit: 0, 1 or 3
  output logic                fetching_o,     // this is one of the first eight slots of a unit
  output logic [2:0]          phase_o,        // and which
  output logic                last_unit_o,
  output logic                second_line_o,  // this line is not of DIWSTRT's parity
  output logic                shut_out_o,     // sprites have lost the rest of this line
  input  logic                calm_i,         // the rest are for shortcuts
  output logic                busy_o,         // and if not, it wakes only at HardStart and these
  output logic [7:0]          ddfstrt_o,
  output logic [7:0]          ddfstop_o
);
  localparam logic [7:0] HardStart = bus_pkg::HardStart;
  localparam logic [7:0] HardStop  = 8'hd8;

  logic [7:0]  ddfstrt_q, ddfstop_q;
  logic [10:0] vstart_q, vstop_q;
  logic        in_lines_q;  // between DIWSTRT and DIWSTOP

  always_ff @(posedge event_clk_i)
    if (!rst_ni) begin
      ddfstrt_q  <= '0;
      ddfstop_q  <= '0;
      vstart_q   <= '0;
      vstop_q    <= '0;
      in_lines_q <= 1'b0;
    end else begin
      if (11'(vpos_i) == vstop_q || vpos_i == (ntsc_i ? 9'd262 : 9'd312)) in_lines_q <= 1'b0;
      else if (11'(vpos_i) == vstart_q)                                   in_lines_q <= 1'b1;
      if (write3_i.valid)
        case (write3_i.addr)
          reg_pkg::Ddfstrt: ddfstrt_q <= {write3_i.data[7:2], ecs_i && write3_i.data[1], 1'b0};
          reg_pkg::Ddfstop: ddfstop_q <= {write3_i.data[7:2], ecs_i && write3_i.data[1], 1'b0};
          reg_pkg::Diwstrt: vstart_q  <= {3'b0, write3_i.data[15:8]};
          reg_pkg::Diwstop: vstop_q   <= {2'b0, !write3_i.data[15], write3_i.data[15:8]};
          reg_pkg::Diwhigh: if (ecs_i) begin
            vstart_q[10:8] <= write3_i.data[2:0];
            vstop_q[10:8]  <= write3_i.data[10:8];
          end
          default: ;
        endcase
    end

  // OCS closes the gate when a fetch ends, so after a line without one it can start before $18.
  // ECS closes it at the end of each line, but remembers an early DDFSTRT until the gate opens.
  logic       gate_q, armed_q, was_enabled_q;
  logic       fetching_q, stopping_q, last_unit_q, fetched_q;
  logic [4:0] phase_q;

  // Shortcut: most slots of a fetch only count. The marks are even.
  function automatic logic may_turn(input logic [7:0] slot);
    may_turn = !calm_i || !fetching_q || !in_lines_q;
    if (!slot[0])
      if (slot == ddfstrt_q || slot == ddfstop_q || slot == HardStart || slot == HardStop ||
          stopping_q || last_unit_q) may_turn = 1'b1;
  endfunction

  always_ff @(posedge clk_i) begin : advance
    logic [7:0] slot;  // the one that this edge begins
    slot = hpos_i + 8'd1;
    if (shortcut_pkg::Off || may_turn(slot)) begin : step
      logic [4:0] phase;
      logic       gate, armed, start, fetching, stopping, last_unit;
      if (line_end_i) slot = '0;
      phase     = slot[0] ? phase_q + 5'd1 : {phase_q[4:1] + 4'd1, 1'b0};
      gate      = gate_q;
      armed     = armed_q;
      stopping  = stopping_q;
      last_unit = last_unit_q;
      fetching  = fetching_q;
      start     = ecs_i && armed && enable_i && !was_enabled_q;

      if (line_end_i) begin
        if (ecs_i) gate = 1'b0;
        else       stopping = 1'b0;
      end
      if (slot == ddfstop_q) armed = 1'b0;
      if (slot == ddfstop_q || slot == HardStop) stopping = stopping || fetching;
      if (slot == HardStart) begin
        gate  = 1'b1;
        start = ecs_i && armed;
      end
      // The comparator is blind for the slot in which DDFSTRT changes.
      if (slot == ddfstrt_q && !(write3_i.valid && write3_i.addr == reg_pkg::Ddfstrt)) begin
        armed = 1'b1;
        start = 1'b1;
      end

      if (!fetching || !enable_i || !in_lines_q) begin
        fetching = start && gate && enable_i && in_lines_q;
        phase    = 5'(slot[0]);
      end
      if (phase[2:0] == '0 && (last_unit || (phase[4:3] & free_eights_i) == '0)) begin
        if (last_unit) begin
          fetching = 1'b0;
          gate     = gate && ecs_i;
        end
        last_unit = stopping;
        stopping  = 1'b0;
      end

      gate_q        <= gate;
      armed_q       <= armed;
      stopping_q    <= stopping;
      last_unit_q   <= last_unit;
      fetching_q    <= fetching;
      phase_q       <= fetching ? phase : '0;
      fetched_q     <= fetching || (fetched_q && !line_end_i);
      was_enabled_q <= enable_i;
    end else phase_q <= phase_q + 5'd1;
    if (!rst_ni) {gate_q, armed_q, was_enabled_q, fetching_q, stopping_q, last_unit_q} <= '0;
  end

  assign fetching_o    = fetching_q && (phase_q[4:3] & free_eights_i) == '0;
  assign phase_o       = phase_q[2:0];
  assign last_unit_o   = last_unit_q;
  assign busy_o        = fetching_q || stopping_q || last_unit_q;
  assign ddfstrt_o     = ddfstrt_q;
  assign ddfstop_o     = ddfstop_q;
  assign second_line_o = vpos_i[0] != vstart_q[0];
  // On OCS the slot just before the first unit is lost as well.
  assign shut_out_o    = fetched_q || (!ecs_i && hpos_i + 8'd1 == ddfstrt_q && enable_i &&
                                       in_lines_q && (gate_q || ddfstrt_q == HardStart));
endmodule
