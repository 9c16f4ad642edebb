`default_nettype none

// The motherboard between the 68000 and its memories: the address decoder, Agnus, Paula and the
// CIAs. RAM and ROM arrays are outside, behind the selects; so are expansion cards, which sit on
// the CPU's bus where Agnus has no wire to reach them.
//
// The two data buses are outside too, as they are on the real board. Whoever is selected drives the
// chip data bus, every chip listens to it on chip_data_i, and undriven it keeps its last word.
module amiga_board (
  input  logic        clk_i,            // one rising edge a slot
  input  logic        power_ni,         // low, with rst_ni, at power-on
  input  logic        rst_ni,           // also low during a RESET instruction; two slots at least

  // For a simulator's shortcuts; see shortcuts/. Hardware ties all these clocks to clk_i.
  input  logic        count_clk_i,
  input  logic        answer_clk_i,
  input  logic        event_clk_i,
  input  logic        io_clk_i,
  input  logic        blit_clk_i,
  input  logic        copper_clk_i,
  input  logic        fetch_clk_i,
  output logic [4:0]  clk_req_o,        // which of the last five need the next edge
  output logic [7:0]  rest_o,           // how many edges need only count_clk_i and answer_clk_i
  output logic        wakes_o,          // unless answer_clk_i's edge sets this
  input  logic [7:0]  leap_i,           // count_clk_i's edge stands for this many more
  input  logic        calm_i,           // event_clk_i was not asked for

  // What is fitted, taken at power-on
  input  logic        ecs_i,            // or later
  input  logic        aga_i,
  input  logic        ntsc_i,
  input  logic        quirks_i,         // follow vAmiga where it departs from the manual
  input  logic [20:18] chip_lines_i,    // which top address lines chip RAM has: 000 is 256K
  input  logic [2:0]  slow_banks_i,     // of 256K

  // The 68000's bus
  input  logic [23:1] addr_i,
  input  logic [2:0]  fc_i,
  input  logic        as_ni,
  input  logic        uds_ni,
  input  logic        lds_ni,
  input  logic        rw_i,
  input  logic [15:0] cpu_data_i,
  input  logic        slave_ni,         // a card claims the cycle
  input  logic        int2_ni,          // from the cards
  input  logic        int6_ni,
  output logic        dtack_no,
  output logic [2:0]  ipl_no,
  output logic        rom_sel_o,        // who drives the CPU's data bus, besides the chip bus
  output logic        host_sel_o,
  output logic        vector_sel_o,
  output logic        cia_sel_o,
  output logic [15:0] cia_data_o,

  // AGA's chip RAM is 32 bits wide, so a cycle to an aligned long can move its low word as well
  input  logic [1:0]  low_lanes_i,      // which of that word's bytes; none for a cycle of 16 bits
  input  logic [15:0] low_data_i,

  // The chip bus
  input  logic [15:0] chip_data_i,
  output logic [15:0] chip_data_o,
  output logic        chip_data_oe_o,
  output logic        ram_sel_o,        // chip or slow RAM, which drives the bus unless written
  output logic [23:1] ram_addr_o,       // where the CPU finds that word, without mirrors
  output logic [1:0]  ram_write_o,      // the upper and the lower byte
  output logic [1:0]  width_o,          // a bus_pkg::width_t: RAM moves this many more words
  output logic [1:0]  low_write_o,      // if the CPU writes one: its bytes
  output logic [15:0] low_data_o,

  // The disk drive and the serial line
  output logic [7:0]  drive_control_no,
  input  logic [5:2]  drive_status_ni,
  input  logic        drive_turning_i,
  input  logic        drive_index_ni,
  input  logic [15:0] head_word_i,
  output logic        head_read_o,
  output logic        head_write_o,
  output logic [15:0] head_word_o,
  input  logic        rxd_i,
  output logic        txd_o,
  output logic        sent_o,
  output logic [15:0] sent_word_o,

  // The game ports, the right one in the upper half of each, and the keyboard
  input  logic [7:0]  directions_ni,    // pins 4 to 1
  input  logic [1:0]  fire_ni,          // pin 6
  input  logic [3:0]  pot_pins_ni,      // pins 9 and 5
  input  logic        keyboard_clock_i,
  input  logic        keyboard_data_i,
  output logic        keyboard_handshake_o,

  // This slot, for monitors; see CbSlot in model/include/chipbus/bus.h
  output logic [7:0]  hpos_o,
  output logic [8:0]  vpos_o,
  output logic        frame_end_o,
  output logic [4:0]  owner_o,
  output logic        transfer_o,
  output logic        stores_o,
  output logic [23:1] bus_addr_o,
  output logic        sets_reg_o,
  output logic [8:0]  reg_o,
  output logic [8:0]  source_o,
  output logic        cpu_waits_o,
  output logic [5:0]  reload_o,         // COP2LC, COP1LC, AUD3LC to AUD0LC
  output logic        notice_o          // a reload, a frame's end, or a word for a port
);
  logic         ecs_q, aga_q, ntsc_q, quirks_q, slow_window_q;
  logic [20:1]  chip_mask_q, reach_q;
  logic [2:0]   slow_banks_q;
  always_ff @(posedge event_clk_i)
    if (!power_ni) begin
      ecs_q        <= ecs_i;
      aga_q        <= aga_i;
      ntsc_q       <= ntsc_i;
      quirks_q     <= quirks_i;
      chip_mask_q  <= {chip_lines_i, 17'h1ffff};
      slow_banks_q <= slow_banks_i;
      reach_q      <= {ecs_i && chip_lines_i[20], ecs_i, 18'h3ffff};
      // With 512K of each, an ECS Agnus finds slow RAM in the upper half of its megabyte.
      slow_window_q <= ecs_i && chip_lines_i == 3'b001 && slow_banks_i == 3'd2;
    end

  logic [7:0] leap;
  assign leap = shortcut_pkg::Off ? '0 : leap_i;

  // Loose pins keep no step with the clock, and come in through a register. When one has moved,
  // the next edge needs every clock.
  logic int6_nq, int2_nq, rxd_q, keyboard_clock_q, keyboard_data_q, index_nq;
  always_ff @(posedge event_clk_i) begin
    {int6_nq, int2_nq, rxd_q, index_nq} <= {int6_ni, int2_ni, rxd_i, drive_index_ni};
    {keyboard_clock_q, keyboard_data_q} <= {keyboard_clock_i, keyboard_data_i};
  end

  logic [23:1] cpu_addr;
  logic [15:0] cpu_data;
  logic [1:0]  cpu_lanes;
  logic        cpu_req, cpu_grant, cpu_served, cpu_registers, cpu_writes, overlay, cia_sel;
  assign cpu_grant = owner_o == bus_pkg::OwnerCpu;
  address_decoder decoder (
    .clk_i, .answer_clk_i, .rst_ni, .slow_banks_i(slow_banks_q), .overlay_i(overlay),
    .addr_i, .fc_i, .as_ni, .rw_i, .uds_ni, .lds_ni, .data_i(cpu_data_i), .wide_i(aga_q),
    .low_lanes_i, .low_data_i, .slave_ni, .dtack_no, .passed_on_o(wakes_o),
    .chip_req_o(cpu_req), .registers_o(cpu_registers), .writes_o(cpu_writes),
    .chip_addr_o(cpu_addr), .chip_grant_i(cpu_grant), .chip_busy_o(cpu_served),
    .lanes_o(cpu_lanes), .data_o(cpu_data), .low_lanes_o(low_write_o), .low_data_o,
    .cia_sel_o(cia_sel), .cia_ack_i(cia_sel_o), .rom_sel_o, .host_sel_o, .vector_sel_o
  );

  // Registers have no R/W line: the address alone says which way the word goes, so that reading a
  // write-only register writes it with whatever is floating on the bus.
  logic [8:0] cpu_reg;
  logic       cpu_reg_readable;
  assign cpu_reg          = {cpu_addr[8:1], 1'b0};
  assign cpu_reg_readable = cpu_reg < reg_pkg::Dskpth;

  bus_pkg::reg_write_t write;
  bus_pkg::width_t     dma_width;
  logic [20:1]         dma_addr;
  logic [15:0]         dma_data, disk_data, dmaconr, vposr, vhposr;
  logic [3:0]          audio_on, audio_ask, audio_restart, audio_primed;
  logic [1:0]          copper_reload;
  logic                dma, dma_stores, disk_on, disk_wanted, disk_stores, blit_done, line_end;
  logic                agnus_event, delayed_write, blit_req, copper_req, fetch_req;
  logic [7:0]          agnus_wakes, period_end;
  agnus agnus (
    .clk_i, .count_clk_i, .event_clk_i, .io_clk_i, .blit_clk_i, .copper_clk_i, .fetch_clk_i,
    .power_ni, .rst_ni, .ecs_i(ecs_q), .aga_i(aga_q), .ntsc_i(ntsc_q), .quirks_i(quirks_q),
    .reach_i(reach_q),
    .cpu_req_i(cpu_req), .cpu_sets_reg_i(cpu_registers && !cpu_reg_readable), .cpu_reg_i(cpu_reg),
    .dmaconr_o(dmaconr), .vposr_o(vposr), .vhposr_o(vhposr),
    .disk_wanted_i(disk_wanted), .disk_stores_i(disk_stores), .disk_data_i(disk_data),
    .audio_ask_i(audio_ask), .audio_restart_i(audio_restart), .audio_primed_i(audio_primed),
    .disk_on_o(disk_on), .audio_on_o(audio_on), .blit_done_o(blit_done),
    .hpos_o, .vpos_o, .line_end_o(line_end), .frame_end_o,
    .data_i(chip_data_i), .owner_o, .dma_o(dma), .dma_stores_o(dma_stores), .dma_addr_o(dma_addr),
    .dma_width_o(dma_width), .dma_data_o(dma_data), .sets_reg_o, .reg_o, .write_o(write),
    .source_o, .copper_reload_o(copper_reload),
    .leap_i(leap), .calm_i, .event_o(agnus_event), .delayed_write_o(delayed_write),
    .blit_req_o(blit_req), .copper_req_o(copper_req), .fetch_req_o(fetch_req),
    .wakes_o(agnus_wakes)
  );

  logic [15:0] adkconr, serdatr, dskbytr, intenar, intreqr, potgor;
  logic [31:0] potdat;
  logic        int2, int6, int_rising, audio_busy, paula_busy;
  paula paula (
    .event_clk_i, .io_clk_i, .rst_ni, .write_i(write), .data_i(chip_data_i),
    .dskbytr_read_i(cpu_grant && cpu_registers && cpu_reg == reg_pkg::Dskbytr),
    .adkconr_o(adkconr), .serdatr_o(serdatr), .dskbytr_o(dskbytr), .intenar_o(intenar),
    .intreqr_o(intreqr), .potgor_o(potgor), .potdat_o(potdat),
    .hpos_i(hpos_o), .line_start_i(hpos_o == '0), .line_end_i(line_end),
    .frame_end_i(frame_end_o), .blit_done_i(blit_done),
    .audio_on_i(audio_on), .audio_ask_o(audio_ask), .audio_restart_o(audio_restart),
    .audio_primed_o(audio_primed),
    .disk_on_i(disk_on), .disk_grant_i(owner_o == bus_pkg::OwnerDisk), .disk_wanted_o(disk_wanted),
    .disk_stores_o(disk_stores), .disk_data_o(disk_data),
    .int2_i(int2 || !int2_nq), .int6_i(int6 || !int6_nq),
    .ipl_no, .pot_pins_ni, .spinning_i(drive_turning_i), .rxd_i(rxd_q),
    .head_word_i, .head_read_o, .head_write_o, .head_word_o, .txd_o, .sent_o, .sent_word_o,
    .period_end_o(period_end), .audio_busy_o(audio_busy), .int_rising_o(int_rising),
    .io_busy_o(paula_busy)
  );

  logic [31:0] joydat;
  logic [15:0] deniseid;
  denise_ports denise (
    .clk_i(event_clk_i), .power_ni, .lisa_i(aga_q), .write_i(write), .line_start_i(hpos_o == '0),
    .directions_ni, .joydat_o(joydat), .id_o(deniseid)
  );

  logic cias_busy, cias_soon;
  cia_pair cias (
    .count_clk_i, .io_clk_i, .leap_i(leap), .busy_o(cias_busy), .soon_o(cias_soon),
    .rst_ni, .sel_i(cia_sel), .addr_i(addr_i[13:8]), .write_i(!rw_i), .wdata_i(cpu_data_i),
    .rdata_o(cia_data_o), .ack_o(cia_sel_o), .line_tick_i(line_end), .frame_tick_i(frame_end_o),
    .drive_control_no, .drive_status_ni, .index_ni(index_nq),
    .fire_ni, .keyboard_clock_i(keyboard_clock_q), .keyboard_data_i(keyboard_data_q),
    .handshake_o(keyboard_handshake_o), .overlay_o(overlay), .int2_o(int2), .int6_o(int6)
  );

  clock_requests clocks (
    .event_clk_i, .rst_ni, .hpos_i(hpos_o), .delayed_write_i(delayed_write),
    .agnus_event_i(agnus_event), .period_end_i(period_end), .int_rising_i(int_rising),
    .audio_busy_i(audio_busy),
    .fetch_i(fetch_req), .copper_i(copper_req), .blit_i(blit_req), .io_i(paula_busy || cias_busy),
    .restless_i(cpu_served || cias_soon), .agnus_wakes_i(agnus_wakes), .clk_req_o, .rest_o
  );

  always_comb begin
    transfer_o     = dma;
    stores_o       = dma_stores;
    bus_addr_o     = 23'(dma_addr);
    chip_data_o    = dma_data;
    chip_data_oe_o = dma_stores;
    ram_sel_o      = dma;
    ram_write_o    = {2{dma_stores}};
    width_o        = dma_width;
    ram_addr_o     = 23'(dma_addr) & 23'(chip_mask_q);
    cpu_waits_o    = cpu_req;
    if (slow_window_q)
      if (dma_addr[19]) ram_addr_o = {5'h18, dma_addr[18:1]};
    if (cpu_grant) begin
      cpu_waits_o    = 1'b0;
      ram_addr_o     = cpu_addr[23] ? cpu_addr : cpu_addr & 23'(chip_mask_q);
      transfer_o     = 1'b1;
      stores_o       = cpu_writes;
      bus_addr_o     = cpu_addr;
      chip_data_o    = cpu_data;
      chip_data_oe_o = cpu_writes;
      ram_sel_o      = !cpu_registers;
      if (aga_q)
        width_o = 2'(low_write_o != '0 && ram_sel_o && cpu_addr[23:21] == '0 && !cpu_addr[1]);
      if (cpu_writes) ram_write_o = cpu_lanes;
      else if (cpu_registers && cpu_reg_readable) begin
        chip_data_oe_o = cpu_reg != reg_pkg::Bltddat;
        case (cpu_reg)
          reg_pkg::Vposr:   chip_data_o = vposr;
          reg_pkg::Vhposr:  chip_data_o = vhposr;
          reg_pkg::Dmaconr: chip_data_o = dmaconr;
          reg_pkg::Adkconr: chip_data_o = adkconr;
          reg_pkg::Joy0dat: chip_data_o = joydat[15:0];
          reg_pkg::Joy1dat: chip_data_o = joydat[31:16];
          reg_pkg::Pot0dat: chip_data_o = potdat[15:0];
          reg_pkg::Pot1dat: chip_data_o = potdat[31:16];
          reg_pkg::Potgor:  chip_data_o = potgor;
          reg_pkg::Serdatr: chip_data_o = serdatr;
          reg_pkg::Dskbytr: chip_data_o = dskbytr;
          reg_pkg::Intenar: chip_data_o = intenar;
          reg_pkg::Intreqr: chip_data_o = intreqr;
          default:          chip_data_o = '0;
        endcase
      end else if (cpu_registers && cpu_reg == reg_pkg::Deniseid) begin
        chip_data_oe_o = ecs_q;  // an ECS Agnus comes with an ECS Denise
        chip_data_o    = deniseid;
      end
    end
  end

  assign reload_o = {copper_reload, audio_restart};
  assign notice_o = reload_o != '0 || frame_end_o || head_read_o || head_write_o || sent_o;
endmodule
