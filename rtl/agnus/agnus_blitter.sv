`default_nettype none

// The blitter: a sequencer, four pointers and a data path.
module agnus_blitter (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic                ecs_i,
  input  logic                aga_i,
  input  logic                quirks_i,
  input  bus_pkg::reg_write_t write_i,
  input  bus_pkg::reg_write_t write1_i,    // register writes, one slot late
  input  logic                sized_i,     // and that one is to BLTSIZE
  input  logic                enable_i,
  input  logic                free_i,      // nobody before the blitter has this slot
  input  logic [15:0]         data_i,
  output logic                req_o,
  output logic                transfer_o,  // if granted, a word moves
  output logic                store_o,     // and it is data_o, to RAM
  output logic [15:0]         data_o,
  output bus_pkg::pointer_t   pointer_o,
  output logic [1:0]          source_o,    // the channel whose register the address came from
  output logic                running_o,
  output logic                advance_o,   // it takes a step in this slot
  output logic                closing_o,   // it has come to its last step, or is over
  output logic                ending_o,    // this is the blit's last slot
  output logic                busy_o,
  output logic                zero_o,
  output logic                flushed_o    // for the slot after the Flush step
);
  blitter_pkg::step_t step;
  logic [3:0]         channels;
  logic [1:0]         channel, line_word, line_row;
  logic               takes_bus, advance, word_end, first, row_start, row_end, final_word;
  logic               line, descending, fill, sign, error_sign, skip_dot;

  blitter_sequencer sequencer (
    .clk_i, .rst_ni, .ecs_i, .aga_i, .write_i, .write1_i, .sized_i,
    .use_i(channels), .line_i(line), .fill_i(fill), .free_i(free_i && enable_i),
    .step_o(step), .channel_o(channel), .req_o(takes_bus), .advance_o(advance),
    .word_end_o(word_end), .first_o(first),
    .row_start_o(row_start), .row_end_o(row_end), .final_word_o(final_word),
    .running_o, .busy_o
  );

  blitter_pointers pointers (
    .clk_i, .write_i,
    .step_i(step), .advance_i(advance), .req_i(takes_bus), .row_start_i(row_start),
    .row_end_i(row_end), .line_i(line), .descending_i(descending), .use_a_i(channels[3]),
    .sign_i(sign), .line_word_i(line_word), .line_row_i(line_row),
    .channel_i(channel), .pointer_o, .error_sign_o(error_sign)
  );

  // vAmiga leaves the last word of a four-channel blit unfilled; the manual has no such exception.
  logic skip_fill;
  assign skip_fill = quirks_i && channels == '1 && final_word;

  blitter_datapath datapath (
    .clk_i, .rst_ni, .ecs_i, .write_i, .write1_i, .skip_fill_i(skip_fill),
    .step_i(step), .advance_i(advance), .req_i(takes_bus), .word_end_i(word_end),
    .row_start_i(row_start), .row_end_i(row_end), .error_sign_i(error_sign), .data_i,
    .use_o(channels), .line_o(line), .descending_o(descending), .fill_o(fill), .sign_o(sign),
    .line_word_o(line_word), .line_row_o(line_row), .skip_dot_o(skip_dot), .result_o(data_o),
    .zero_o
  );

  assign req_o      = takes_bus && enable_i;
  assign transfer_o = step != blitter_pkg::LineHold && !(step == blitter_pkg::LineD && skip_dot);
  assign store_o    = channel == blitter_pkg::ChannelD;
  assign source_o   = step == blitter_pkg::LineD && !first ? blitter_pkg::ChannelC : channel;
  assign advance_o  = advance;
  assign closing_o  = step == blitter_pkg::Last || !running_o;
  assign ending_o   = step == blitter_pkg::Last && advance;

  always_ff @(posedge clk_i) flushed_o <= step == blitter_pkg::Flush;
endmodule
