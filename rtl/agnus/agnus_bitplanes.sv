`default_nettype none

// Bitplane DMA: which plane each slot of a fetch unit serves, and the six pointers.
module agnus_bitplanes (
  input  logic                clk_i,
  input  logic                event_clk_i,
  input  logic                rst_ni,
  input  logic                ecs_i,
  input  bus_pkg::reg_write_t write1_i,     // register writes, one slot late
  input  bus_pkg::reg_write_t write3_i,     // and three slots late
  input  logic                fetching_i,
  input  logic [2:0]          phase_i,
  input  logic                last_unit_i,
  output logic                interlace_o,
  output logic                req_o,        // the pointer moves on whether granted or not
  output logic [2:0]          plane_o,      // from 0
  output bus_pkg::pointer_t   pointer_o
);
  // The plane, from 1, in each slot of a unit: one hex digit a slot, the first on the right.
  localparam logic [31:0] LowResolution       = 32'h1530_2640;
  localparam logic [31:0] HighResolution      = 32'h1324_1324;
  localparam logic [31:0] SuperHighResolution = 32'h1212_1212;

  logic [31:0] order_q;       // the order for BPLCON0's resolution, less the planes that are off
  logic [2:0]  last_fetch_q;  // from this phase on, a unit fetches each plane for the last time
  logic        interlace_q;

  function automatic logic [31:0] first_planes(input logic [31:0] order, input logic [2:0] depth);
    for (int i = 0; i < 8; i++) first_planes[4*i+:4] = order[4*i+:3] <= depth ? order[4*i+:4] : '0;
  endfunction

  // A depth beyond the resolution's fetches nothing, but seven low-resolution planes fetch four.
  always_ff @(posedge event_clk_i)
    if (!rst_ni) begin
      order_q      <= '0;
      last_fetch_q <= '0;
      interlace_q  <= 1'b0;
    end else if (write3_i.valid && write3_i.addr == reg_pkg::Bplcon0) begin : decode_bplcon0
      logic [2:0] depth;
      depth = write3_i.data[14:12];
      interlace_q <= write3_i.data[2];
      if (ecs_i && write3_i.data[6]) begin
        order_q      <= first_planes(SuperHighResolution, depth > 3'd2 ? '0 : depth);
        last_fetch_q <= 3'd6;
      end else if (write3_i.data[15]) begin
        order_q      <= first_planes(HighResolution, depth > 3'd4 ? '0 : depth);
        last_fetch_q <= 3'd4;
      end else begin
        order_q      <= first_planes(LowResolution, depth == 3'd7 ? 3'd4 : depth);
        last_fetch_q <= 3'd0;
      end
    end

  logic [2:0] number;
  assign number      = order_q[4*phase_i+:3];
  assign req_o       = fetching_i && number != '0;
  assign plane_o     = number - 3'd1;
  assign interlace_o = interlace_q;

  bus_pkg::pointer_t pointer_q[8];  // the last two are never fetched
  logic [14:0]       odd_modulo_q, even_modulo_q;
  logic [2:0]        pointed;
  assign pointer_o = pointer_q[plane_o];
  assign pointed   = write1_i.addr[4:2];

  // A pointer write is lost if the same plane is fetching.
  always_ff @(posedge clk_i) begin
    if (write1_i.valid) begin
      if (write1_i.addr[8:5] == reg_pkg::Bpl1pth[8:5])
        pointer_q[pointed] <= bus_pkg::with_half(pointer_q[pointed], write1_i.addr[1],
                                                 write1_i.data);
      if (write1_i.addr == reg_pkg::Bpl1mod) odd_modulo_q <= write1_i.data[15:1];
      if (write1_i.addr == reg_pkg::Bpl2mod) even_modulo_q <= write1_i.data[15:1];
    end
    if (req_o)
      pointer_q[plane_o] <= pointer_q[plane_o] + 20'd1 + (last_unit_i && phase_i >= last_fetch_q ?
          bus_pkg::modulo(number[0] ? odd_modulo_q : even_modulo_q) : '0);
  end

  logic unused_data;
  assign unused_data = ^{write3_i.data[11:7], write3_i.data[5:3], write3_i.data[1:0]};
endmodule
