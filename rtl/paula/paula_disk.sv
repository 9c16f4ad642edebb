`default_nettype none

// Paula's disk controller: DSKLEN, DSKSYNC, DSKBYTR and the three-word FIFO between the head and
// the disk's DMA slots. Agnus holds the pointer and grants the slots.
//
// A transfer starts when DSKLEN is written twice in a row with DMAEN set, and any write without it
// stops the transfer. The head reads during a transfer, and whenever a drive turns under it.
module paula_disk (
  input  logic                clk_i,
  input  logic                rst_ni,          // must last for two slots
  output logic                busy_o,          // unless a register is written, or a line starts
  // Registers.
  input  bus_pkg::reg_write_t write_i,
  input  logic [14:0]         adkcon_i,
  output logic [15:0]         dskbytr_o,
  input  logic                dskbytr_read_i,  // this slot is a CPU read of DSKBYTR
  output logic                block_int_o,     // one slot
  output logic                sync_int_o,      // one slot
  // Agnus.
  input  logic                dma_on_i,        // DMACON's DMAEN and DSKEN
  output logic                dma_req_o,       // wants the next disk slot
  output logic                dma_write_o,     // the transfer writes chip RAM
  input  logic                dma_grant_i,     // this slot is the disk's
  input  logic [15:0]         dma_rdata_i,
  output logic [15:0]         dma_wdata_o,
  // The medium.
  input  logic                line_start_i,
  input  logic                spinning_i,      // sampled once a line
  output logic                head_read_o,     // one slot: head_word_i is taken at the end of it
  input  logic [15:0]         head_word_i,
  output logic                head_write_o,    // one slot, with head_word_o
  output logic [15:0]         head_word_o
);
  localparam int LenDmaEn = 15, LenWrite = 14;     // DSKLEN
  localparam int AdkWordSync = 10, AdkFast = 8;    // ADKCON
  localparam logic [1:0]  FifoWords = 2'd3;
  localparam logic [15:0] MfmSync = 16'h4489;

  typedef enum logic [1:0] {Idle, AwaitSync, Read, Write} state_e;

  state_e      state_q;
  logic        active_q;        // low when a slot would change nothing
  logic        turning_q;       // a read stops the medium as soon as its last word is queued
  logic        spinning_q;
  logic        enabled_q;       // DSKLEN's DMAEN
  logic        write_bit_q;     // DSKLEN's WRITE
  logic [13:0] to_queue_q;      // words that have yet to enter the FIFO
  logic [47:0] fifo_q;          // the oldest word lowest
  logic [1:0]  fill_q;
  logic [15:0] sync_q;
  logic [15:0] word_read;
  logic [7:0]  byte_read;
  logic        word_due, word_equal, byte_ready;
  logic        unused_adkcon;

  paula_disk_head u_head (
    .clk_i, .active_i(active_q), .turning_i(turning_q || spinning_q),
    .reading_i(state_q != Write), .fast_i(adkcon_i[AdkFast]), .word_sync_i(adkcon_i[AdkWordSync]),
    .sync_i(sync_q), .byte_taken_i(dskbytr_read_i), .word_due_o(word_due), .word_o(word_read),
    .sync_found_o(sync_int_o), .word_equal_o(word_equal), .byte_ready_o(byte_ready),
    .byte_o(byte_read), .head_read_o, .head_word_i
  );

  assign unused_adkcon = ^{adkcon_i[14:11], adkcon_i[9], adkcon_i[7:0]};
  assign busy_o = active_q;
  assign dma_wdata_o = fifo_q[15:0];
  assign dskbytr_o =
      {byte_ready, dma_on_i && state_q != Idle, write_bit_q, word_equal, 4'h0, byte_read};

  always_ff @(posedge clk_i) begin
    if (shortcut_pkg::Off || active_q) begin : transfer
      logic [47:0] fifo;
      logic [13:0] to_queue;
      logic [1:0]  fill;
      logic        writing, running, pops, pushes, done;

      fifo     = fifo_q;
      fill     = fill_q;
      to_queue = to_queue_q;
      writing  = state_q == Write;
      running  = state_q != Idle;
      pops     = fill != '0 && (writing ? word_due : dma_grant_i);
      pushes   = writing ? dma_grant_i : state_q == Read && word_due && dma_on_i;

      head_write_o <= writing && pops;
      if (pops) begin
        head_word_o <= fifo[15:0];
        fifo = fifo >> 16;
        fill = fill - 2'd1;
      end
      if (pushes && fill != FifoWords && to_queue != '0) begin
        fifo[16*fill+:16] = writing ? dma_rdata_i : word_read;
        fill     = fill + 2'd1;
        to_queue = to_queue - 14'd1;
      end
      done = running && to_queue == '0 && fill == '0;

      if (sync_int_o && dma_on_i && state_q == AwaitSync) state_q <= Read;
      if (done) state_q <= Idle;
      fifo_q      <= fifo;
      fill_q      <= fill;
      to_queue_q  <= to_queue;
      dma_req_o   <= dma_on_i && (writing ? to_queue != '0 && fill != FifoWords : fill != '0);
      block_int_o <= done;
      turning_q   <= running && !done && (writing || to_queue != '0);
      active_q    <= running || spinning_q;
    end

    if (line_start_i) begin
      spinning_q <= spinning_i;
      if (spinning_i) active_q <= 1'b1;
    end

    if (write_i.valid) begin
      if (write_i.addr == reg_pkg::Dsksync) sync_q <= write_i.data;
      if (write_i.addr == reg_pkg::Dsklen) begin : dsklen
        logic writes;
        writes = write_bit_q && write_i.data[LenWrite];

        if (!enabled_q || !write_i.data[LenDmaEn]) state_q <= Idle;
        else if (writes)                           state_q <= Write;
        else if (adkcon_i[AdkWordSync])            state_q <= AwaitSync;
        else                                       state_q <= Read;
        enabled_q   <= write_i.data[LenDmaEn];
        write_bit_q <= write_i.data[LenWrite];
        to_queue_q  <= write_i.data[13:0];
        dma_write_o <= !writes;
        active_q    <= 1'b1;
        {fill_q, dma_req_o, turning_q} <= '0;
      end
    end

    if (!rst_ni) begin
      state_q  <= Idle;
      sync_q   <= MfmSync;
      active_q <= 1'b1;  // so that the head comes to rest too
      {turning_q, spinning_q, enabled_q, write_bit_q, fill_q} <= '0;
      {dma_req_o, block_int_o, head_write_o} <= '0;
    end
  end
endmodule
