`default_nettype none

// Orders a blit's steps (Hardware Reference Manual, table 6-2) and counts its words and rows.
module blitter_sequencer (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic                ecs_i,
  input  bus_pkg::reg_write_t write_i,
  input  bus_pkg::reg_write_t write1_i,     // register writes, one slot late
  input  logic [3:0]          use_i,        // channels A, B, C and D, as in BLTCON0
  input  logic                line_i,
  input  logic                fill_i,
  input  logic                free_i,       // the blitter may have this slot
  output blitter_pkg::step_t  step_o,
  output logic                req_o,        // the step takes the bus
  output logic                advance_o,    // it completes in this slot
  output logic                word_end_o,   // it is the last of its word or pixel
  output logic                first_o,      // of the blit's first word or pixel
  output logic                row_start_o,
  output logic                row_end_o,
  output logic                final_word_o,
  output logic                busy_o        // BBUSY, which falls before the last word is written
);
  blitter_pkg::step_t step_q;
  logic [10:0]        width_q, column_q;  // 0 stands for the largest size
  logic [14:0]        height_q, rows_left_q;
  logic               req_q, needs_slot_q, word_end_q, first_q, row_start_q, row_end_q, busy_q;

  logic use_a, use_b, use_c, use_d;
  assign {use_a, use_b, use_c, use_d} = use_i;
  assign final_word_o = row_end_q && rows_left_q == 15'd1;
  assign advance_o  = step_q != blitter_pkg::Idle && (free_i || !needs_slot_q);

  // The step after this one within a word; Idle after the word's last.
  function automatic logic [3:0] in_word(input logic [3:0] step);
    logic rests;  // a word without C idles once more if it lacks D, or is filled
    rests = !use_c && (!use_d || fill_i);
    if (step == blitter_pkg::StepA && use_b)        in_word = blitter_pkg::StepB;
    else if (step <= blitter_pkg::StepB && use_c)   in_word = blitter_pkg::StepC;
    else if (step <= blitter_pkg::StepC && use_d)   in_word = blitter_pkg::StepD;
    else if (step <= blitter_pkg::StepD && rests)   in_word = blitter_pkg::StepRest;
    else
      case (step)
        blitter_pkg::LineStart: in_word = use_b ? blitter_pkg::LineB : blitter_pkg::LineC;
        blitter_pkg::LineB:     in_word = blitter_pkg::LineC;
        blitter_pkg::LineC:     in_word = blitter_pkg::LineMix;
        blitter_pkg::LineMix:   in_word = use_b ? blitter_pkg::LineHold : blitter_pkg::LineD;
        blitter_pkg::LineHold:  in_word = blitter_pkg::LineD;
        default:                in_word = blitter_pkg::Idle;
      endcase
  endfunction

  logic sized, sized_ecs;
  assign sized     = write1_i.valid && write1_i.addr == reg_pkg::Bltsize;
  assign sized_ecs = write_i.valid && write_i.addr == reg_pkg::Bltsizh && ecs_i;

  always_ff @(posedge clk_i)
    if (!rst_ni || sized || sized_ecs) begin
      step_q       <= rst_ni ? blitter_pkg::Start1 : blitter_pkg::Idle;
      busy_q       <= rst_ni;
      req_q        <= 1'b0;
      needs_slot_q <= 1'b1;
      word_end_q   <= 1'b0;
    end else if (advance_o) begin : next_step
      logic [3:0]  next;
      logic [10:0] column;
      if (step_q == blitter_pkg::Start1)     next = blitter_pkg::Start2;
      else if (step_q == blitter_pkg::Flush) next = blitter_pkg::Last;
      else if (step_q == blitter_pkg::Last)  next = blitter_pkg::Idle;
      else if (word_end_q && final_word_o)     next = blitter_pkg::Flush;
      else if (word_end_q || step_q == blitter_pkg::Start2) begin
        next   = line_i ? blitter_pkg::LineStart : blitter_pkg::StepA;
        column = word_end_q && !row_end_q ? column_q + 11'd1 : 11'd1;
        if (!word_end_q)    rows_left_q <= height_q;
        else if (row_end_q) rows_left_q <= rows_left_q - 15'd1;
        first_q     <= !word_end_q;
        row_start_q <= !word_end_q || row_end_q;
        row_end_q   <= column == width_q || line_i;
        column_q    <= column;
      end else begin
        next = in_word(step_q);
        // Software can switch channels off in the middle of a word; the word must still end.
        if (next == blitter_pkg::Idle) next = blitter_pkg::StepRest;
      end

      case (next)
        blitter_pkg::StepA:                     req_q <= use_a;
        blitter_pkg::StepD:                     req_q <= !first_q;
        blitter_pkg::LineC, blitter_pkg::LineD: req_q <= use_c;
        blitter_pkg::Last:                      req_q <= use_d && !line_i;
        blitter_pkg::StepB, blitter_pkg::StepC,
        blitter_pkg::LineB, blitter_pkg::LineHold: req_q <= 1'b1;
        default:                                req_q <= 1'b0;
      endcase
      needs_slot_q <= next == blitter_pkg::Last ? (line_i ? use_b : use_d) : next != blitter_pkg::Flush;
      word_end_q   <= next > blitter_pkg::StepA && next < blitter_pkg::Flush &&
                      in_word(next) == blitter_pkg::Idle;
      if (next == blitter_pkg::Flush) busy_q <= 1'b0;
      step_q <= next;
    end

  always_ff @(posedge clk_i) begin
    if (sized) begin
      height_q <= {4'b0, write1_i.data[15:6] == '0, write1_i.data[15:6]};
      width_q  <= {4'b0, write1_i.data[5:0] == '0, write1_i.data[5:0]};
    end
    if (write1_i.valid && write1_i.addr == reg_pkg::Bltsizv && ecs_i)
      height_q <= write1_i.data[14:0];
    if (sized_ecs) width_q <= write_i.data[10:0];
  end

  assign step_o      = step_q;
  assign req_o       = req_q;
  assign word_end_o  = word_end_q;
  assign first_o     = first_q;
  assign row_start_o = row_start_q;
  assign row_end_o   = row_end_q;
  assign busy_o      = busy_q && !(free_i && word_end_q && final_word_o);

  logic unused_data;
  assign unused_data = ^write_i.data[15:11];
endmodule
