`default_nettype none

// Bitplane DMA: which plane this slot of a fetch unit serves, and the eight pointers.
module agnus_bitplanes (
  input  logic                clk_i,
  input  bus_pkg::reg_write_t write1_i,       // register writes, one slot late
  input  logic [31:0]         order_i,        // these four are from agnus_fetch_mode
  input  logic [2:0]          last_round_i,
  input  bus_pkg::width_t     width_i,
  input  logic                doubled_i,
  input  logic                fetching_i,     // and these from agnus_fetch_window
  input  logic [2:0]          phase_i,
  input  logic                last_unit_i,
  input  logic                second_line_i,
  output logic                req_o,          // the pointer moves on whether granted or not
  output logic [2:0]          plane_o,        // from 0
  output bus_pkg::pointer_t   pointer_o
);
  always_comb begin : look_up
    logic [3:0] number;
    number = '0;
    if (fetching_i) number = order_i[4*phase_i+:4];
    req_o   = number != '0;
    plane_o = number[2:0] - 3'd1;
  end

  bus_pkg::pointer_t pointer_q[8];
  logic [14:0]       bpl1mod_q, bpl2mod_q;
  logic [2:0]        pointed;
  assign pointer_o = pointer_q[plane_o];
  assign pointed   = write1_i.addr[4:2];

  // The bits that a wide fetch spans are added by themselves, so a misaligned modulo loses a carry.
  function automatic logic [19:0] with_modulo(input logic [19:0] pointer, input logic [19:0] words);
    logic [19:0] spanned;
    spanned     = 20'(width_i);
    with_modulo = ((pointer & ~spanned) + (words & ~spanned)) | ((pointer + words) & spanned);
  endfunction

  // A pointer write is lost if the same plane is fetching.
  always_ff @(posedge clk_i) begin
    if (write1_i.valid) begin
      if (write1_i.addr[8:5] == reg_pkg::Bpl1pth[8:5])
        pointer_q[pointed] <= bus_pkg::with_half(pointer_q[pointed], write1_i.addr[1],
                                                 write1_i.data);
      if (write1_i.addr == reg_pkg::Bpl1mod) bpl1mod_q <= write1_i.data[15:1];
      if (write1_i.addr == reg_pkg::Bpl2mod) bpl2mod_q <= write1_i.data[15:1];
    end
    if (req_o) begin : move_on
      logic [19:0] next;
      logic        second;  // even planes take BPL2MOD; with scan doubling, every other line does
      next = pointer_q[plane_o] + 20'(width_i) + 20'd1;
      if (last_unit_i && phase_i >= last_round_i) begin
        second = doubled_i ? second_line_i : plane_o[0];
        next   = with_modulo(next, bus_pkg::modulo(second ? bpl2mod_q : bpl1mod_q));
      end
      pointer_q[plane_o] <= next;
    end
  end
endmodule
