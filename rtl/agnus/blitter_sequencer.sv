`default_nettype none

// Orders a blit's steps (Hardware Reference Manual, table 6-2) and counts its words and rows.
module blitter_sequencer (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic                ecs_i,
  input  logic                aga_i,
  input  bus_pkg::reg_write_t write_i,
  input  bus_pkg::reg_write_t write1_i,     // register writes, one slot late
  input  logic                sized_i,      // and that one is to BLTSIZE
  input  logic [3:0]          use_i,        // channels A, B, C and D, as in BLTCON0
  input  logic                line_i,
  input  logic                fill_i,
  input  logic                free_i,       // the blitter may have this slot
  output blitter_pkg::step_t  step_o,
  output logic [1:0]          channel_o,    // whose pointer the step uses or moves
  output logic                req_o,        // the step takes the bus
  output logic                advance_o,    // it completes in this slot
  output logic                word_end_o,   // it is the last of its word or pixel
  output logic                first_o,      // of the blit's first word or pixel
  output logic                row_start_o,
  output logic                row_end_o,
  output logic                final_word_o,
  output logic                running_o,    // as the Copper sees it: from BLTSIZE to the last step
  output logic                busy_o        // BBUSY; before AGA it falls before the last write
);
  blitter_pkg::step_t step_q;
  logic [10:0]        width_q, column_q;  // 0 stands for the largest size
  logic [14:0]        height_q, rows_left_q;
  logic [1:0]         channel_q;
  logic               req_q, needs_slot_q, busy_q;
  logic               word_end_q, first_q, row_start_q, row_end_q, final_word_q;

  logic use_a, use_b, use_c, use_d;
  assign {use_a, use_b, use_c, use_d} = use_i;
  always_comb begin
    advance_o = 1'b0;
    if (step_q != blitter_pkg::Idle) advance_o = free_i || !needs_slot_q;
  end

  // The step after one that does not end a word or a pixel.
  function automatic logic [3:0] after(input logic [3:0] step);
    logic [3:0] from_d, from_c;  // the first step that is in use, from this channel's on
    from_d = use_d ? blitter_pkg::StepD : blitter_pkg::StepRest;
    from_c = use_c ? blitter_pkg::StepC : from_d;
    case (step)
      blitter_pkg::Start1:    after = blitter_pkg::Start2;
      blitter_pkg::StepA:     after = use_b ? blitter_pkg::StepB : from_c;
      blitter_pkg::StepB:     after = from_c;
      blitter_pkg::StepC:     after = from_d;
      blitter_pkg::StepD:     after = blitter_pkg::StepRest;
      blitter_pkg::LineStart: after = use_b ? blitter_pkg::LineB : blitter_pkg::LineC;
      blitter_pkg::LineB:     after = blitter_pkg::LineC;
      blitter_pkg::LineC:     after = blitter_pkg::LineMix;
      blitter_pkg::LineMix:   after = use_b ? blitter_pkg::LineHold : blitter_pkg::LineD;
      blitter_pkg::LineHold:  after = blitter_pkg::LineD;
      blitter_pkg::Flush:     after = blitter_pkg::Last;
      default:                after = blitter_pkg::Idle;
    endcase
  endfunction

  function automatic logic sized_ecs(input logic [8:0] addr);
    sized_ecs = 1'b0;
    if (write_i.valid) sized_ecs = addr == reg_pkg::Bltsizh && ecs_i;
  endfunction

  always_ff @(posedge clk_i)
    if (!rst_ni || sized_i || sized_ecs(write_i.addr)) begin
      step_q       <= rst_ni ? blitter_pkg::Start1 : blitter_pkg::Idle;
      busy_q       <= rst_ni;
      req_q        <= 1'b0;
      needs_slot_q <= 1'b1;
      word_end_q   <= 1'b0;
    end else if (advance_o) begin : next_step
      logic [3:0]  next;
      logic [10:0] column;
      logic [14:0] rows_left;
      logic        row_end;
      if (word_end_q && final_word_q) next = blitter_pkg::Flush;
      else if (word_end_q || step_q == blitter_pkg::Start2) begin
        next      = line_i ? blitter_pkg::LineStart : blitter_pkg::StepA;
        column    = word_end_q && !row_end_q ? column_q + 11'd1 : 11'd1;
        rows_left = word_end_q ? rows_left_q - 15'(row_end_q) : height_q;
        row_end   = column == width_q || line_i;
        first_q      <= !word_end_q;
        row_start_q  <= !word_end_q || row_end_q;
        row_end_q    <= row_end;
        final_word_q <= row_end && rows_left == 15'd1;
        column_q     <= column;
        rows_left_q  <= rows_left;
      end else next = after(step_q);

      // What the next step does.
      needs_slot_q <= 1'b1;
      word_end_q   <= 1'b0;
      case (next)
        blitter_pkg::StepA:     {channel_q, req_q} <= {blitter_pkg::ChannelA, use_a};
        blitter_pkg::LineStart: {channel_q, req_q} <= {blitter_pkg::ChannelA, 1'b0};
        blitter_pkg::StepB, blitter_pkg::LineB:
                                {channel_q, req_q} <= {blitter_pkg::ChannelB, 1'b1};
        blitter_pkg::LineC:     {channel_q, req_q} <= {blitter_pkg::ChannelC, use_c};
        blitter_pkg::LineHold:  req_q <= 1'b1;
        blitter_pkg::StepC: begin
          {channel_q, req_q} <= {blitter_pkg::ChannelC, 1'b1};
          word_end_q         <= !use_d;
        end
        blitter_pkg::StepD: begin
          {channel_q, req_q} <= {blitter_pkg::ChannelD, !first_q};
          word_end_q         <= use_c || !fill_i;
        end
        blitter_pkg::LineD: begin
          {channel_q, req_q} <= {blitter_pkg::ChannelD, use_c};
          word_end_q         <= 1'b1;
        end
        blitter_pkg::StepRest: {req_q, word_end_q} <= 2'b01;
        blitter_pkg::Flush:    {req_q, needs_slot_q, busy_q} <= '0;
        blitter_pkg::Last: begin
          {channel_q, req_q} <= {blitter_pkg::ChannelD, use_d && !line_i};
          needs_slot_q       <= line_i ? use_b : use_d;
        end
        default: req_q <= 1'b0;
      endcase
      step_q <= next;
    end

  always_ff @(posedge clk_i) begin
    if (sized_i) begin
      height_q <= {4'b0, write1_i.data[15:6] == '0, write1_i.data[15:6]};
      width_q  <= {4'b0, write1_i.data[5:0] == '0, write1_i.data[5:0]};
    end
    if (write1_i.valid)
      if (write1_i.addr == reg_pkg::Bltsizv && ecs_i) height_q <= write1_i.data[14:0];
    if (sized_ecs(write_i.addr)) width_q <= write_i.data[10:0];
  end

  assign step_o       = step_q;
  assign channel_o    = channel_q;
  assign final_word_o = final_word_q;
  assign req_o        = req_q;
  assign word_end_o   = word_end_q;
  assign first_o      = first_q;
  assign row_start_o  = row_start_q;
  assign row_end_o    = row_end_q;
  assign running_o    = step_q != blitter_pkg::Idle || sized_i;
  assign busy_o       = aga_i && use_d && !line_i ? step_q != blitter_pkg::Idle
                                                  : busy_q && !(free_i && word_end_q && final_word_q);

  logic unused_data;
  assign unused_data = ^write_i.data[15:11];
endmodule
