`default_nettype none

// The four audio channels, and the clock they share. A channel notes the time at which its period
// ends instead of counting down, so all four rest between events.
module paula_audio (
  input  logic                clk_i,
  input  logic [7:0]          hpos_i,
  input  logic                line_end_i,
  output logic [7:0]          period_end_o,  // the first slot of this line in which one ends
  output logic                busy_o,
  input  logic                rst_ni,
  input  bus_pkg::reg_write_t write_i,
  input  logic                line_start_i,  // Agnus takes ask_o in this slot
  input  logic [3:0]          dma_on_i,
  input  logic [3:0]          pending_i,     // their bits in INTREQ
  input  logic [7:0]          attach_i,      // ADKCON's low byte
  output logic [3:0]          ask_o,
  output logic [3:0]          restart_o,
  output logic [3:0]          primed_o,
  output logic [3:0]          interrupt_o
);
  logic [15:0] line_began_q, due[4];  // in slots
  logic [3:0]  playing, busy;
  assign busy_o = busy != '0;
  always_ff @(posedge clk_i) if (line_end_i) line_began_q <= line_began_q + 16'(hpos_i) + 16'd1;

  always_comb begin : soonest
    logic [15:0] slot;
    period_end_o = '1;
    for (int n = 0; n < 4; n++) begin
      slot = due[n] - line_began_q;
      if (playing[n] && slot < 16'(period_end_o)) period_end_o = slot[7:0];
    end
  end

  // Each channel can set the period of the next.
  logic        set_period[5];
  logic [15:0] period[5];
  assign set_period[0] = 1'b0;
  assign period[0]     = '0;

  for (genvar n = 0; n < 4; n++) begin : channels
    paula_audio_channel #(.Channel(2'(n))) channel (
      .clk_i, .rst_ni, .line_began_i(line_began_q), .hpos_i, .write_i, .line_start_i,
      .dma_on_i(dma_on_i[n]), .pending_i(pending_i[n]),
      .attach_volume_i(attach_i[n]), .attach_period_i(attach_i[4+n]),
      .set_period_i(set_period[n]), .period_i(period[n]),
      .set_period_o(set_period[n+1]), .word_o(period[n+1]), .due_o(due[n]),
      .playing_o(playing[n]), .busy_o(busy[n]),
      .ask_o(ask_o[n]), .restart_o(restart_o[n]), .primed_o(primed_o[n]),
      .interrupt_o(interrupt_o[n])
    );
  end
endmodule
