`default_nettype none

// Paula's serial receiver: the receive half of SERDATR.
//
// A fall of RXD begins a word. Each bit is sampled in its middle, and the word is handed over in
// the middle of its first stop bit.
module paula_receiver (
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic [15:0] serper_i,     // LONG, for nine data bits, and the slots of a bit less one
  input  logic        full_i,       // INTREQ's RBF
  input  logic        rxd_i,
  output logic        busy_o,
  output logic [15:0] serdatr_o,
  output logic        rbf_int_o     // one slot
);
  logic [14:0] timer_q;  // slots until the next sample
  logic [3:0]  left_q;   // samples to take, the stop bit's included; 0 between words
  logic [8:0]  shift_q;  // the latest bit highest
  logic [9:0]  word_q;
  logic        was_low_q, overrun_q;

  assign serdatr_o = {overrun_q && full_i, full_i, 2'b00, !was_low_q, 1'b0, word_q};
  assign busy_o    = left_q != '0 || rbf_int_o || was_low_q == rxd_i;

  always_ff @(posedge clk_i)
    if (!rst_ni) begin
      {left_q, word_q, was_low_q, overrun_q, rbf_int_o} <= '0;
    end else if (shortcut_pkg::Off || busy_o) begin : receive
      logic [14:0] timer;
      logic [8:0]  shift;
      logic [3:0]  left;
      logic        starts, samples, done;

      {timer, shift, left} = {timer_q, shift_q, left_q};
      starts  = left == '0 && !rxd_i && !was_low_q;
      samples = left != '0 && timer == '0;
      done    = samples && left == 4'd1;

      if (starts) left_q <= serper_i[15] ? 4'd11 : 4'd10;
      if (samples) {left_q, shift_q} <= {left - 4'd1, rxd_i, shift[8:1]};
      if (done) begin
        word_q    <= serper_i[15] ? {rxd_i, shift} : {rxd_i, rxd_i, shift[8:1]};
        overrun_q <= full_i;
      end
      if (starts)          timer_q <= serper_i[14:0] >> 1;
      else if (left != '0) timer_q <= samples ? serper_i[14:0] : timer - 15'd1;
      rbf_int_o <= done;
      was_low_q <= !rxd_i;
    end
endmodule
