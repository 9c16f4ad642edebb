`default_nettype none

// The state machine of one audio channel (Hardware Reference Manual, figure 5-8), as far as the bus
// can tell: it paces DMA requests and raises interrupts, and makes no sound.
module paula_audio_channel #(
  parameter logic [1:0] Channel = 2'd0
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic [15:0]         line_began_i,     // a time, in slots
  input  logic [7:0]          hpos_i,
  input  bus_pkg::reg_write_t write_i,
  input  logic                line_start_i,     // Agnus takes ask_o in this slot
  input  logic                dma_on_i,
  input  logic                pending_i,        // its bit in INTREQ
  input  logic                attach_volume_i,  // its words modulate the next channel
  input  logic                attach_period_i,
  input  logic                set_period_i,     // the channel before modulates this one
  input  logic [15:0]         period_i,
  output logic                set_period_o,     // one slot
  output logic [15:0]         word_o,
  output logic [15:0]         due_o,            // the time at which its period ends
  output logic                playing_o,        // if it has one
  output logic                busy_o,
  output logic                ask_o,
  output logic                restart_o,        // one slot: the sample starts over
  output logic                primed_o,         // the next word fetched will be played
  output logic                interrupt_o       // one slot
);
  localparam logic [8:0] Base = 9'({Channel, 4'b0});

  typedef enum logic [2:0] {
    Off,
    Discard,   // the first word comes from wherever the pointer was left
    Prime,
    HighByte,
    LowByte
  } state_e;

  state_e      state_q;
  logic [15:0] length_q, period_q, word_q, words_left_q, due_q;
  logic        ask_q, restart_q, interrupt_q, set_period_q;
  logic        was_on_q;  // for the shortcut
  logic        looped_q;  // the sample has started over, and the interrupt is still to come

  always_ff @(posedge clk_i) begin : tick
    logic [15:0] now;
    now = line_began_i + 16'(hpos_i);
    if (shortcut_pkg::Off || !rst_ni || due_q == now || set_period_i || dma_on_i != was_on_q ||
        busy_o || (line_start_i && ask_q) ||
        (write_i.valid && write_i.addr[8:4] == reg_pkg::Aud0lch[8:4] + 5'(Channel))) begin : step
      state_e      state;
      logic [15:0] period, words_left;
      logic        ask, restart, raise, looped, new_period, needs_word, modulates;
      logic        expired;
      expired    = playing_o && due_q == now;
      state      = state_q;
      words_left = words_left_q;
      looped     = looped_q;
      ask        = ask_q && !line_start_i;
      period     = set_period_i ? period_i : period_q;
      {restart, raise, new_period, needs_word, modulates} = '0;

      if (dma_on_i && state == Off) begin
        state      = Discard;
        words_left = length_q;
        ask        = 1'b1;
      end else if (!dma_on_i && (state == Discard || state == Prime)) state = Off;

      if (write_i.valid && write_i.addr == reg_pkg::Aud0len + Base) length_q <= write_i.data;
      if (write_i.valid && write_i.addr == reg_pkg::Aud0per + Base) period = write_i.data;
      if (write_i.valid && write_i.addr == reg_pkg::Aud0dat + Base) begin
        word_q <= write_i.data;
        case (state)
          Off: if (!pending_i) begin
            state = HighByte;
            {raise, new_period} = '1;
          end
          Discard: begin
            state = Prime;
            {raise, ask, restart} = '1;
            if (words_left != 16'd1) words_left = words_left - 16'd1;
          end
          Prime: begin
            state      = HighByte;
            new_period = 1'b1;
            if (attach_volume_i || !attach_period_i) ask = 1'b1;
          end
          default: if (dma_on_i) begin
            restart    = words_left == 16'd1;
            looped     = looped || restart;
            words_left = restart ? length_q : words_left - 16'd1;
          end
        endcase
      end

      if (expired) begin
        new_period = 1'b1;
        if (state == HighByte) begin
          state      = LowByte;
          needs_word = attach_period_i;
          modulates  = attach_period_i;
        end else if (dma_on_i || !pending_i) begin
          state      = HighByte;
          needs_word = attach_volume_i || !attach_period_i;
        end else begin
          state  = Off;
          looped = 1'b0;
        end
      end
      if (needs_word) begin
        ask    = ask || dma_on_i;
        raise  = looped || !dma_on_i;
        looped = looped && !dma_on_i;
      end

      state_q      <= rst_ni ? state : Off;
      ask_q        <= rst_ni && ask;
      looped_q     <= rst_ni && looped;
      restart_q    <= rst_ni && restart;
      interrupt_q  <= rst_ni && raise;
      set_period_q <= modulates;
      was_on_q     <= rst_ni && dma_on_i;
      busy_o       <= restart || raise || modulates || (state == Off && state_q != Off);
      period_q     <= period;
      words_left_q <= words_left;
      if (new_period) due_q <= now + period;
    end
  end

  assign set_period_o = set_period_q;
  assign word_o       = word_q;
  assign due_o        = due_q;
  assign playing_o    = state_q >= HighByte;
  assign ask_o        = ask_q;
  assign restart_o    = restart_q;
  assign primed_o     = state_q >= Prime;
  assign interrupt_o  = interrupt_q;
endmodule
