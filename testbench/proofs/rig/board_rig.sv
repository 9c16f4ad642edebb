`default_nettype none

// The real board, on every machine that can be built, with any word on its data buses.
module board_rig (
  input  logic                 clk_i,
  input  logic                 rst_ni,     // the RESET instruction
  input  proof_pkg::cpu_pins_t cpu_i,
  input  logic                 slave_ni,
  output proof_pkg::machine_t  machine_o,
  output logic                 powered_o,
  output logic                 running_o,  // the first reset is over
  output logic                 dtack_no,
  output proof_pkg::slot_t     slot_o,
  output proof_pkg::units_t    owns_o,     // slot_o.owner, by kind
  output proof_pkg::units_t    wants_o,    // who asks for this slot
  output logic                 channels_exist_o  // only the fixed channels have slots reserved
);
  localparam logic [2:0] ResetSlots = 3'd4;

  assign machine_o = $anyconst;
  always_comb begin
    assume (machine_o.ecs || machine_o.chip_size <= 2'd1);  // OCS takes 512K at most
    assume (machine_o.ecs || !machine_o.aga);
    assume (machine_o.slow_banks <= 3'd6);
  end

  logic [2:0] reset_slots_q = '0;
  always_ff @(posedge clk_i) if (!running_o) reset_slots_q <= reset_slots_q + 3'd1;
  assign running_o = reset_slots_q >= ResetSlots;

  // Proofs start at power-on. Covers start at a RESET, through which the beam runs on, so that
  // they can reach any slot of a frame in a few steps.
`ifdef COVER
  assign powered_o = 1'b1;
`else
  assign powered_o = running_o;
`endif

  logic [2:0]  chip_lines;
  logic [23:1] bus_addr, ram_addr;
  (* anyseq *) logic [3:0]  drive_status;
  (* anyseq *) logic [1:0]  interrupts_n;
  (* anyseq *) logic [15:0] head_word;
  (* anyseq *) logic [18:0] connectors;
  (* anyseq *) logic [1:0]  low_lanes;
  assign chip_lines = ~(3'b111 << machine_o.chip_size);

  amiga_board board (
    .clk_i, .count_clk_i(clk_i), .answer_clk_i(clk_i), .event_clk_i(clk_i), .io_clk_i(clk_i),
    .blit_clk_i(clk_i), .copper_clk_i(clk_i), .fetch_clk_i(clk_i), .leap_i(8'd0), .calm_i(1'b0),
    .power_ni(powered_o), .rst_ni(rst_ni && running_o),
    .ecs_i(machine_o.ecs), .aga_i(machine_o.aga), .ntsc_i(machine_o.ntsc), .quirks_i(machine_o.quirks),
    .chip_lines_i(chip_lines), .slow_banks_i(machine_o.slow_banks),
    .addr_i(cpu_i.addr[23:1]), .fc_i(cpu_i.fc), .as_ni(cpu_i.as_n), .uds_ni(cpu_i.uds_n),
    .lds_ni(cpu_i.lds_n), .rw_i(cpu_i.rw), .cpu_data_i(cpu_i.data), .slave_ni, .dtack_no,
    .int2_ni(interrupts_n[0]), .int6_ni(interrupts_n[1]),
    .chip_data_i(slot_o.data), .drive_status_ni(drive_status), .head_word_i(head_word),
    .drive_turning_i(connectors[0]), .drive_index_ni(connectors[1]), .rxd_i(connectors[2]),
    .keyboard_clock_i(connectors[3]), .keyboard_data_i(connectors[4]), .fire_ni(connectors[6:5]),
    .pot_pins_ni(connectors[10:7]), .directions_ni(connectors[18:11]),
    .hpos_o(slot_o.number), .owner_o(slot_o.owner), .transfer_o(slot_o.transfer),
    .stores_o(slot_o.stores), .bus_addr_o(bus_addr), .ram_sel_o(slot_o.ram_sel),
    .ram_addr_o(ram_addr), .sets_reg_o(slot_o.sets_reg), .reg_o(slot_o.register),
    .low_lanes_i(low_lanes), .width_o(slot_o.more_words), .cpu_waits_o(slot_o.cpu_waits)
  );
  assign slot_o.data     = $anyseq;
  assign slot_o.addr     = {bus_addr, 1'b0};
  assign slot_o.ram_addr = {ram_addr, 1'b0};

  assign owns_o.refresh   = slot_o.owner == proof_pkg::Refresh;
  assign owns_o.disk      = slot_o.owner == proof_pkg::Disk;
  assign owns_o.audio     = slot_o.owner >= proof_pkg::Aud0 && slot_o.owner < proof_pkg::Spr0;
  assign owns_o.bitplanes = slot_o.owner >= proof_pkg::Bpl1 && slot_o.owner < proof_pkg::Blitter ||
                            slot_o.owner == proof_pkg::Bpl7 || slot_o.owner == proof_pkg::Bpl8;
  assign owns_o.sprites   = slot_o.owner >= proof_pkg::Spr0 && slot_o.owner < proof_pkg::Bpl1;
  assign owns_o.copper    = slot_o.owner == proof_pkg::Copper;
  assign owns_o.blitter   = slot_o.owner == proof_pkg::Blitter;
  assign owns_o.cpu       = slot_o.owner == proof_pkg::Cpu;

  `TAP(1, early_refresh_req, \board.agnus.refresh_req )
  `TAP(1, late_refresh_req, \board.agnus.late_refresh_req )
  `TAP(1, disk_req, \board.agnus.disk_req )
  `TAP(1, audio_req, \board.agnus.audio_req )
  `TAP(1, plane_req, \board.agnus.plane_req )
  `TAP(1, sprite_req, \board.agnus.sprite_req )
  `TAP(1, copper_req, \board.agnus.copper_req )
  `TAP(1, blitter_req, \board.agnus.blitter_req )
  `TAP(1, cpu_req, \board.decoder.chip_req_o )
  assign wants_o = {early_refresh_req || late_refresh_req, disk_req, audio_req, plane_req,
                    sprite_req, copper_req, blitter_req, cpu_req};

  `TAP(1, ecs, \board.ecs_q )
  `TAP(1, aga, \board.aga_q )
  `TAP(20, lines, \board.chip_mask_q )
  `TAP(3, slow_banks, \board.slow_banks_q )
  `TAP(20, reach, \board.reach_q )
  `TAP(1, slow_window, \board.slow_window_q )
  always_comb if (powered_o) LemmaBoardKnowsWhatIsFitted: assert (
    ecs == machine_o.ecs && aga == machine_o.aga && lines == {chip_lines, 17'h1ffff} &&
    slow_banks == machine_o.slow_banks && reach == {machine_o.chip_size == 2'd3, ecs, 18'h3ffff} &&
    slow_window == (ecs && machine_o.chip_size == 2'd1 && slow_banks == 3'd2));

  `TAP(4, reserved, \board.agnus.reserved )
  assign channels_exist_o = reserved == bus_pkg::Nobody || reserved == bus_pkg::Refresh ||
                            reserved == bus_pkg::Disk || reserved == bus_pkg::Audio ||
                            reserved == bus_pkg::Sprites;
endmodule
