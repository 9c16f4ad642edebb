`default_nettype none

// The parts of Paula that the bus can see: interrupts, audio pacing, the disk controller, the
// serial port and the game ports' pot pins.
module paula (
  input  logic                event_clk_i,      // one rising edge a slot
  input  logic                io_clk_i,         // the same; see shortcuts/
  input  logic                rst_ni,
  input  bus_pkg::reg_write_t write_i,
  input  logic [15:0]         data_i,           // the chip data bus

  // Registers that the CPU reads
  input  logic                dskbytr_read_i,
  output logic [15:0]         adkconr_o,
  output logic [15:0]         serdatr_o,
  output logic [15:0]         dskbytr_o,
  output logic [15:0]         intenar_o,
  output logic [15:0]         intreqr_o,
  output logic [15:0]         potgor_o,
  output logic [31:0]         potdat_o,         // POT1DAT and POT0DAT

  // Agnus
  input  logic [7:0]          hpos_i,
  input  logic                line_start_i,
  input  logic                line_end_i,
  input  logic                frame_end_i,
  input  logic                blit_done_i,
  input  logic [3:0]          audio_on_i,
  output logic [3:0]          audio_ask_o,
  output logic [3:0]          audio_restart_o,
  output logic [3:0]          audio_primed_o,
  input  logic                disk_on_i,
  input  logic                disk_grant_i,
  output logic                disk_wanted_o,
  output logic                disk_stores_o,
  output logic [15:0]         disk_data_o,

  // The CIAs and the CPU
  input  logic                int2_i,
  input  logic                int6_i,
  output logic [2:0]          ipl_no,

  // The game ports, the disk head and the serial line
  input  logic [3:0]          pot_pins_ni,
  input  logic                spinning_i,
  input  logic [15:0]         head_word_i,
  output logic                head_read_o,
  output logic                head_write_o,
  output logic [15:0]         head_word_o,
  input  logic                rxd_i,
  output logic                txd_o,
  output logic                sent_o,
  output logic [15:0]         sent_word_o,

  // For shortcuts only
  output logic [7:0]          period_end_o,
  output logic                audio_busy_o,
  output logic                int_rising_o,
  output logic                io_busy_o
);
  localparam int IntAud0 = 7, IntRbf = 11;

  logic [14:0] adkcon_q;
  logic        frame_start_q;
  always_ff @(posedge event_clk_i) begin
    frame_start_q <= frame_end_i;
    if (!rst_ni) adkcon_q <= '0;
    else if (write_i.valid && write_i.addr == reg_pkg::Adkcon)
      adkcon_q <= reg_pkg::set_or_clear(adkcon_q, write_i.data);
  end

  logic [14:0] intena, intreq;
  logic [3:0]  audio_int;
  logic        serial_int, block_int, sync_int, disk_busy, serial_busy;
  logic        received_int, receiver_busy;
  paula_interrupts interrupts (
    .clk_i(event_clk_i), .rst_ni, .write_i,
    .raise_i({int6_i, sync_int, received_int, audio_int, blit_done_i, frame_start_q, 1'b0, int2_i,
              1'b0, block_int, serial_int}),
    .rising_o(int_rising_o), .intena_o(intena), .intreq_o(intreq), .ipl_no
  );

  paula_audio audio (
    .clk_i(event_clk_i), .hpos_i, .line_end_i, .period_end_o, .busy_o(audio_busy_o),
    .rst_ni, .write_i, .line_start_i, .dma_on_i(audio_on_i),
    .pending_i(intreq[IntAud0+:4]), .attach_i(adkcon_q[7:0]),
    .ask_o(audio_ask_o), .restart_o(audio_restart_o), .primed_o(audio_primed_o),
    .interrupt_o(audio_int)
  );

  paula_disk disk (
    .clk_i(io_clk_i), .rst_ni, .write_i, .adkcon_i(adkcon_q), .dskbytr_o, .dskbytr_read_i,
    .busy_o(disk_busy), .block_int_o(block_int), .sync_int_o(sync_int),
    .dma_on_i(disk_on_i), .dma_req_o(disk_wanted_o), .dma_write_o(disk_stores_o),
    .dma_grant_i(disk_grant_i), .dma_rdata_i(data_i), .dma_wdata_o(disk_data_o),
    .line_start_i, .spinning_i, .head_read_o, .head_word_i, .head_write_o, .head_word_o
  );

  logic [15:0] transmitter_status, receiver_status, serper;
  paula_serial serial (
    .clk_i(io_clk_i), .rst_ni, .write_i, .serdatr_o(transmitter_status), .tbe_int_o(serial_int),
    .busy_o(serial_busy), .serper_o(serper), .txd_o, .sent_o, .sent_word_o
  );
  paula_receiver receiver (
    .clk_i(io_clk_i), .rst_ni, .serper_i(serper), .full_i(intreq[IntRbf]), .rxd_i,
    .busy_o(receiver_busy), .serdatr_o(receiver_status), .rbf_int_o(received_int)
  );

  paula_pots pots (
    .clk_i(event_clk_i), .rst_ni, .write_i, .line_start_i, .pins_ni(pot_pins_ni), .potgor_o,
    .potdat_o
  );

  assign io_busy_o = disk_busy || serial_busy || receiver_busy;
  assign adkconr_o = {1'b0, adkcon_q};
  assign serdatr_o = transmitter_status | receiver_status;
  assign intenar_o = {1'b0, intena};
  assign intreqr_o = {1'b0, intreq};
endmodule
