`default_nettype none

// The disk controller's bit stream: it times the bit cells, gathers the bits read into bytes and
// words, and watches for the sync word, which may come at any bit.
module paula_disk_head (
  input  logic        clk_i,
  input  logic        active_i,      // low when a slot would change nothing
  input  logic        turning_i,     // low puts the head at the start of a word
  input  logic        reading_i,
  input  logic        fast_i,        // ADKCON's FAST: cells of 2 us rather than 4
  input  logic        word_sync_i,   // ADKCON's WORDSYNC: the sync word marks a word boundary
  input  logic [15:0] sync_i,        // DSKSYNC
  input  logic        byte_taken_i,
  output logic        word_due_o,    // one slot: a word has been read, or one can be written
  output logic [15:0] word_o,        // the last 16 bits read
  output logic        sync_found_o,  // one slot
  output logic        word_equal_o,  // for one bit cell
  output logic        byte_ready_o,
  output logic [7:0]  byte_o,
  // The medium.
  output logic        head_read_o,   // one slot: head_word_i is taken at the end of it
  input  logic [15:0] head_word_i
);
  localparam logic [3:0] FastCellSlots = 4'd7;
  localparam logic [3:0] SlowCellSlots = 4'd14;
  // Not slot 0, so that a read which has just queued its last word takes no more from the medium.
  localparam logic [3:0] AskSlot = 4'd1;

  logic [3:0]  slot_q;        // in this bit cell
  logic [3:0]  medium_bit_q;  // bits passed of the medium's word
  logic [3:0]  word_bit_q;    // bits gathered of the controller's word
  logic [15:0] medium_q;

  always_ff @(posedge clk_i)
    if (shortcut_pkg::Off || active_i) begin : turn
      logic [15:0] word;
      logic [3:0]  slot, word_bit;
      logic        first_bit, cell_ends, matches_sync;

      slot       = slot_q;
      first_bit  = medium_bit_q == '0;
      cell_ends  = slot >= (fast_i ? FastCellSlots : SlowCellSlots) - 4'd1;

      slot_q <= turning_i && !cell_ends ? slot + 4'd1 : '0;
      {word_due_o, sync_found_o} <= '0;
      if (byte_taken_i) byte_ready_o <= 1'b0;

      if (!turning_i) begin
        {medium_bit_q, word_bit_q, word_equal_o, byte_ready_o} <= '0;
      end else if (cell_ends) begin
        word         = {word_o[14:0], medium_q[~medium_bit_q]};
        word_bit     = word_bit_q;
        matches_sync = reading_i && word == sync_i;

        word_o       <= word;
        medium_bit_q <= medium_bit_q + 4'd1;
        word_bit_q   <= matches_sync && word_sync_i ? '0 : word_bit + 4'd1;
        word_due_o   <= word_bit == '1;
        sync_found_o <= matches_sync;
        word_equal_o <= matches_sync;
        if (reading_i && word_bit[2:0] == '1) begin
          byte_o       <= word[7:0];
          byte_ready_o <= 1'b1;
        end
      end
      head_read_o <= turning_i && reading_i && first_bit && slot == AskSlot;
      if (first_bit && slot == AskSlot + 4'd1) medium_q <= head_word_i;
    end
endmodule
