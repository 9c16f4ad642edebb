`default_nettype none

// Agnus: the beam, the DMA channels, and the arbiter that gives each slot to one of them or to the
// CPU. Everything that Agnus drives in a slot follows from that one owner. With aga_i it is Alice.
module agnus (
  input  logic                clk_i,            // one rising edge a slot
  input  logic                count_clk_i,      // these are the same; see shortcuts/
  input  logic                event_clk_i,
  input  logic                io_clk_i,
  input  logic                blit_clk_i,
  input  logic                copper_clk_i,
  input  logic                fetch_clk_i,
  input  logic                power_ni,
  input  logic                rst_ni,
  input  logic                ecs_i,            // or later
  input  logic                aga_i,
  input  logic                ntsc_i,
  input  logic                quirks_i,
  input  logic [20:1]         reach_i,          // which address lines it has

  // The CPU's side
  input  logic                cpu_req_i,        // held until it owns a slot
  input  logic                cpu_sets_reg_i,   // its cycle writes the register cpu_reg_i
  input  logic [8:0]          cpu_reg_i,
  output logic [15:0]         dmaconr_o,
  output logic [15:0]         vposr_o,
  output logic [15:0]         vhposr_o,

  // Paula's side
  input  logic                disk_wanted_i,
  input  logic                disk_stores_i,    // disk DMA writes disk_data_i to RAM
  input  logic [15:0]         disk_data_i,
  input  logic [3:0]          audio_ask_i,
  input  logic [3:0]          audio_restart_i,
  input  logic [3:0]          audio_primed_i,   // the channel will use the next word it gets
  output logic                disk_on_o,
  output logic [3:0]          audio_on_o,
  output logic                blit_done_o,

  // The beam
  output logic [7:0]          hpos_o,
  output logic [8:0]          vpos_o,
  output logic                line_end_o,
  output logic                frame_end_o,

  // The chip bus in this slot
  input  logic [15:0]         data_i,
  output bus_pkg::owner_t     owner_o,
  output logic                dma_o,            // a DMA channel moves a word at dma_addr_o
  output logic                dma_stores_o,     // it moves dma_data_o to RAM
  output logic [20:1]         dma_addr_o,
  output bus_pkg::width_t     dma_width_o,
  output logic [15:0]         dma_data_o,
  output logic                sets_reg_o,       // the word on the bus goes to the register reg_o
  output logic [8:0]          reg_o,
  output bus_pkg::reg_write_t write_o,          // the same, with the word, unless it is Denise's

  // For monitors only
  output logic [8:0]          source_o,         // the register that dma_addr_o came from, or 0
  output logic [1:0]          copper_reload_o,  // the Copper jumps to COP2LC, COP1LC

  // For shortcuts only
  input  logic [7:0]          leap_i,
  input  logic                calm_i,
  output logic                event_o,
  output logic                delayed_write_o,
  output logic                blit_req_o,
  output logic                copper_req_o,
  output logic                fetch_req_o,
  output logic [7:0]          wakes_o
);
  // A register write reaches the far corners of the chip over the next few slots. None has an audio
  // register.
  bus_pkg::reg_write_t write1_q, write2_q, write3_q;
  always_ff @(posedge event_clk_i) begin
    write3_q <= write2_q;
    write2_q <= write1_q;
    write1_q <= reg_pkg::is_audio(write_o.addr) ? '0 : write_o;
  end

  // Shortcut: in a calm slot there is no write, and those that listen need not look.
  bus_pkg::reg_write_t write1;
  always_comb begin
    {write_o, write1} = '0;
    if (shortcut_pkg::Off || !calm_i) begin
      if (sets_reg_o && !reg_pkg::is_for_picture(reg_o)) write_o = {1'b1, reg_o, data_i};
      if (write1_q.valid) write1 = write1_q;
    end
  end

  logic [8:0] last_line;
  logic       ntsc, long_line, interlace;
  agnus_beam beam (
    .count_clk_i, .leap_i, .clk_i(event_clk_i),
    .power_ni, .ecs_i, .aga_i, .ntsc_i, .interlace_i(interlace), .write_i(write_o),
    .hpos_o, .vpos_o, .last_line_o(last_line), .ntsc_o(ntsc), .long_line_o(long_line),
    .line_end_o, .frame_end_o, .vposr_o, .vhposr_o
  );

  logic [10:0] dmacon_bits;
  logic        bltpri, bitplanes_on, copper_on, blitter_on, sprites_on;
  agnus_dmacon dmacon (
    .clk_i(event_clk_i), .rst_ni, .write1_i(write1_q),
    .dmacon_o(dmacon_bits), .bltpri_o(bltpri), .bitplanes_o(bitplanes_on), .copper_o(copper_on),
    .blitter_o(blitter_on), .sprites_o(sprites_on), .disk_o(disk_on_o), .audio_o(audio_on_o)
  );

  bus_pkg::unit_e reserved, unit;  // whom the slot is kept for, and who gets it
  logic [2:0]     channel;
  agnus_slot_table slot_table (.hpos_i(hpos_o), .reserved_o(reserved), .channel_o(channel));

  logic refresh_req, late_refresh_req;
  agnus_refresh refresh (
    .reserved_i(reserved), .line_end_i(line_end_o),
    .early_req_o(refresh_req), .late_req_o(late_refresh_req)
  );

  bus_pkg::pointer_t disk_pointer;
  logic              disk_req;
  agnus_disk disk (
    .clk_i(io_clk_i), .rst_ni, .reserved_i(reserved), .write1_i(write1_q),
    .wanted_i(disk_wanted_i), .grant_i(unit == bus_pkg::Disk),
    .req_o(disk_req), .pointer_o(disk_pointer)
  );

  bus_pkg::pointer_t audio_pointer;
  logic              audio_req, audio_wants;
  agnus_audio audio (
    .clk_i(event_clk_i), .rst_ni, .reserved_i(reserved), .channel_i(channel[1:0]),
    .line_start_i(hpos_o == '0), .write_i(write_o), .ask_i(audio_ask_i), .restart_i(audio_restart_i),
    .grant_i(unit == bus_pkg::Audio), .req_o(audio_req), .wants_o(audio_wants),
    .pointer_o(audio_pointer)
  );

  bus_pkg::width_t plane_width, sprite_width;
  logic [31:0]     plane_order;
  logic [2:0]      last_round;
  logic [1:0]      free_eights;
  logic            planes_doubled, sprites_doubled;
  agnus_fetch_mode mode (
    .clk_i(event_clk_i), .rst_ni, .ecs_i, .aga_i, .write1_i(write1_q), .write3_i(write3_q),
    .order_o(plane_order), .last_round_o(last_round), .free_eights_o(free_eights),
    .plane_width_o(plane_width), .sprite_width_o(sprite_width), .planes_doubled_o(planes_doubled),
    .sprites_doubled_o(sprites_doubled), .interlace_o(interlace)
  );

  logic [2:0] phase;
  logic [7:0] ddfstrt, ddfstop;
  logic       fetching, last_unit, second_line, sprites_shut_out, window_busy;
  agnus_fetch_window window (
    .clk_i(fetch_clk_i), .event_clk_i, .rst_ni, .ecs_i, .ntsc_i(ntsc), .hpos_i(hpos_o),
    .vpos_i(vpos_o), .line_end_i(line_end_o), .write3_i(write3_q), .enable_i(bitplanes_on),
    .free_eights_i(free_eights), .fetching_o(fetching), .phase_o(phase), .last_unit_o(last_unit),
    .second_line_o(second_line), .shut_out_o(sprites_shut_out),
    .calm_i, .busy_o(window_busy), .ddfstrt_o(ddfstrt), .ddfstop_o(ddfstop)
  );

  bus_pkg::pointer_t plane_pointer;
  logic [2:0]        plane;
  logic              plane_req;
  agnus_bitplanes bitplanes (
    .clk_i(fetch_clk_i), .write1_i(write1), .order_i(plane_order), .last_round_i(last_round),
    .width_i(plane_width), .doubled_i(planes_doubled),
    .fetching_i(fetching), .phase_i(phase), .last_unit_i(last_unit), .second_line_i(second_line),
    .req_o(plane_req), .plane_o(plane), .pointer_o(plane_pointer)
  );

  bus_pkg::pointer_t sprite_pointer;
  logic [8:0]        sprite_target;
  logic              sprite_req, sprites_want;
  agnus_sprites sprites (
    .clk_i(event_clk_i), .fetch_clk_i, .rst_ni, .ecs_i, .ntsc_i(ntsc), .hpos_i(hpos_o),
    .vpos_i(vpos_o), .reserved_i(reserved), .sprite_i(channel), .width_i(sprite_width),
    .doubling_i(sprites_doubled), .last_line_i(last_line), .write1_i(write1), .enable_i(sprites_on),
    .shut_out_i(sprites_shut_out), .grant_i(unit == bus_pkg::Sprites),
    .req_o(sprite_req), .wants_o(sprites_want), .target_o(sprite_target), .pointer_o(sprite_pointer)
  );

  bus_pkg::pointer_t blitter_pointer;
  logic [15:0]       blitter_data;
  logic [1:0]        blitter_source;
  logic              blitter_free, blitter_req, blitter_transfer, blitter_store;
  logic              blit_running, blit_closing, blit_ending, blit_busy, blit_zero, blit_flushed;
  agnus_blitter blitter (
    .clk_i(blit_clk_i), .rst_ni, .ecs_i, .aga_i, .quirks_i, .write_i(write_o), .write1_i(write1),
    .sized_i(write1_q.valid && write1_q.addr == reg_pkg::Bltsize),
    .enable_i(blitter_on), .free_i(blitter_free), .data_i,
    .req_o(blitter_req), .transfer_o(blitter_transfer), .store_o(blitter_store),
    .data_o(blitter_data), .pointer_o(blitter_pointer), .source_o(blitter_source),
    .running_o(blit_running), .advance_o(blit_req_o), .ending_o(blit_ending), .busy_o(blit_busy),
    .closing_o(blit_closing), .zero_o(blit_zero), .flushed_o(blit_flushed)
  );
  // On Paula's clock, so that a simulator need not work out INTREQ at every step of a blit.
  always_ff @(posedge event_clk_i) blit_done_o <= blit_flushed;

  bus_pkg::pointer_t copper_pointer;
  logic [8:0]        copper_target;
  logic              copper_free, copper_req, copper_fetch, copper_move;
  logic              copper_list2, copper_reload, copper_busy, copper_held;
  agnus_copper copper (
    .clk_i(copper_clk_i), .rst_ni, .ecs_i, .hpos_i(hpos_o), .vpos_i(vpos_o[7:0]),
    .long_line_i(long_line), .line_end_i(line_end_o), .frame_end_i(frame_end_o), .write_i(write_o),
    .by_cpu_i(unit == bus_pkg::Cpu), .enable_i(copper_on),
    .blit_running_i(blit_running), .blit_ending_i(blit_ending), .free_i(copper_free), .data_i,
    .req_o(copper_req), .fetch_o(copper_fetch), .move_o(copper_move), .target_o(copper_target),
    .pointer_o(copper_pointer), .list2_o(copper_list2), .reload_o(copper_reload),
    .busy_o(copper_busy), .held_o(copper_held)
  );

  agnus_arbiter arbiter (
    .clk_i, .rst_ni, .reserved_i(reserved), .refresh_req_i(refresh_req), .disk_req_i(disk_req),
    .audio_req_i(audio_req), .sprite_req_i(sprite_req),
    .bitplane_req_i(plane_req), .late_refresh_req_i(late_refresh_req),
    .copper_req_i(copper_req), .blitter_req_i(blitter_req), .bltpri_i(bltpri), .cpu_req_i,
    .owner_o(unit), .copper_free_o(copper_free), .blitter_free_o(blitter_free)
  );

  bus_pkg::pointer_t pointer;
  always_comb begin
    owner_o      = bus_pkg::OwnerIdle;
    dma_o        = 1'b0;
    dma_stores_o = 1'b0;
    dma_width_o  = '0;
    dma_data_o   = blitter_data;
    sets_reg_o   = 1'b0;
    reg_o        = '0;
    source_o     = '0;
    pointer      = '0;
    case (unit)
      bus_pkg::Refresh: owner_o = bus_pkg::OwnerRefresh;
      bus_pkg::Disk: begin
        owner_o      = bus_pkg::OwnerDisk;
        dma_o        = 1'b1;
        dma_stores_o = disk_stores_i;
        dma_data_o   = disk_data_i;
        pointer      = disk_pointer;
        source_o     = reg_pkg::Dskpth;
      end
      bus_pkg::Audio: begin
        owner_o    = bus_pkg::OwnerAud0 + 5'(channel[1:0]);
        dma_o      = 1'b1;
        pointer    = audio_pointer;
        sets_reg_o = 1'b1;
        reg_o      = reg_pkg::Aud0dat + 9'({channel[1:0], 4'b0});
        if (audio_primed_i[channel[1:0]]) source_o = reg_pkg::Aud0lch + 9'({channel[1:0], 4'b0});
      end
      bus_pkg::Bitplanes: begin
        owner_o     = plane < 3'd6 ? bus_pkg::OwnerBpl1 + 5'(plane)
                                   : bus_pkg::OwnerBpl7 + 5'(plane[0]);
        dma_o       = 1'b1;
        dma_width_o = plane_width;
        pointer     = plane_pointer;
        source_o    = reg_pkg::Bpl1pth + 9'({plane, 2'b0});
      end
      bus_pkg::Sprites: begin
        owner_o     = bus_pkg::OwnerSpr0 + 5'(channel);
        dma_o       = 1'b1;
        dma_width_o = sprite_width;
        pointer     = sprite_pointer;
        sets_reg_o  = 1'b1;
        reg_o       = sprite_target;
        source_o    = reg_pkg::Spr0pth + 9'({channel, 2'b0});
      end
      bus_pkg::Copper: begin
        owner_o    = bus_pkg::OwnerCopper;
        dma_o      = copper_fetch;
        pointer    = copper_pointer;
        sets_reg_o = copper_move;
        reg_o      = copper_target;
        source_o   = copper_list2 ? reg_pkg::Cop2lch : reg_pkg::Cop1lch;
      end
      bus_pkg::Blitter: begin
        owner_o      = bus_pkg::OwnerBlitter;
        dma_o        = blitter_transfer;
        dma_stores_o = blitter_transfer && blitter_store;
        pointer      = blitter_pointer;
        source_o     = reg_pkg::Bltcpth + 9'({blitter_source, 2'b0});
      end
      bus_pkg::Cpu: begin
        owner_o    = bus_pkg::OwnerCpu;
        sets_reg_o = cpu_sets_reg_i;
        reg_o      = cpu_reg_i;
      end
      default: ;
    endcase
  end

  assign dma_addr_o      = pointer & reach_i;
  assign dmaconr_o       = {1'b0, blit_busy, blit_zero, 2'b0, dmacon_bits};
  assign copper_reload_o = copper_reload ? {copper_list2, !copper_list2} : '0;

  logic fixed_wanted;
  assign delayed_write_o = write1_q.valid;
  assign fixed_wanted = disk_wanted_i || audio_wants || sprites_want;
  agnus_shortcuts shortcuts (
    .hpos_i(hpos_o), .sets_reg_i(sets_reg_o), .reg_i(reg_o), .sprite_asks_i(sprite_req),
    .fixed_wanted_i(fixed_wanted),
    .window_busy_i(window_busy), .ddfstrt_i(ddfstrt), .ddfstop_i(ddfstop),
    .copper_busy_i(copper_busy), .copper_held_i(copper_held),
    .copper_reload_i(copper_reload), .blit_running_i(blit_running), .blit_closing_i(blit_closing),
    .blit_flushed_i(blit_flushed),
    .event_o, .fetch_o(fetch_req_o), .copper_o(copper_req_o), .wakes_o
  );
endmodule
