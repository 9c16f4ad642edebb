`default_nettype none

// Paula's serial transmitter: SERDAT, SERPER and the transmit half of SERDATR.
//
// A word goes out as a start bit and then its own bits, lowest first, up to its highest 1: software
// supplies the stop bits. Each bit lasts SERPER + 1 slots. SERDAT is a buffer in front of the shift
// register, so a word written in time follows the one before with no gap.
module paula_serial (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  bus_pkg::reg_write_t write_i,
  output logic                busy_o,      // unless a register is written
  output logic [15:0]         serper_o,
  output logic [15:0]         serdatr_o,
  output logic                tbe_int_o,   // one slot: SERDAT can take another word
  output logic                txd_o,
  output logic                sent_o,      // one slot: the last stop bit of sent_word_o has left
  output logic [15:0]         sent_word_o
);
  logic [14:0] timer_q;   // slots left in this bit
  logic [15:0] buffer_q;  // 0 when empty
  logic [15:0] word_q;    // the word on its way out
  logic [16:0] shift_q;   // what is left of it, the bit on the line lowest; 0 when empty
  logic        busy_q;    // low when a slot would change nothing

  assign busy_o = busy_q;

  assign serdatr_o = {2'b00, buffer_q == '0, shift_q == '0, 12'h000};  // TBE and TSRE

  always_ff @(posedge clk_i) begin
    if (shortcut_pkg::Off || busy_q) begin : transmit
      logic [16:0] shift;
      logic        bit_ends, sent, loads;

      bit_ends = shift_q != '0 && timer_q == '0;
      shift    = bit_ends ? shift_q >> 1 : shift_q;
      sent     = bit_ends && shift == '0;
      loads    = shift == '0 && buffer_q != '0;

      if (sent) sent_word_o <= word_q;
      if (loads) begin
        shift = {buffer_q, 1'b0};
        word_q   <= buffer_q;
        buffer_q <= '0;
      end
      if (shift != '0) timer_q <= bit_ends || loads ? serper_o[14:0] : timer_q - 15'd1;
      shift_q   <= shift;
      txd_o     <= shift[0] || shift == '0;
      tbe_int_o <= loads;
      sent_o    <= sent;
      busy_q    <= shift != '0 || sent;
    end

    if (write_i.valid) begin
      if (write_i.addr == reg_pkg::Serper) serper_o <= write_i.data;
      if (write_i.addr == reg_pkg::Serdat) begin
        buffer_q <= write_i.data;
        busy_q   <= 1'b1;
      end
    end

    if (!rst_ni) begin
      {serper_o, buffer_q, shift_q, busy_q, tbe_int_o, sent_o} <= '0;
      txd_o <= 1'b1;
    end
  end
endmodule
