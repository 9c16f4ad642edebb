`default_nettype none

// Sprite DMA: each sprite has two slots a line. On the first line after the vertical blank,
// and on its VSTOP line, it fetches two control words; from VSTART to VSTOP, two words of image.
// Control words come back as register writes, exactly as if the Copper had written them.
// On AGA each of those words is the first of a wider fetch, and scan doubling can make a sprite
// fetch its image only on the lines of VSTART's parity.
module agnus_sprites (
  input  logic                clk_i,
  input  logic                fetch_clk_i, // the same, for the pointers
  input  logic                rst_ni,
  input  logic                ecs_i,
  input  logic                ntsc_i,
  input  bus_pkg::unit_e      reserved_i,
  input  logic [2:0]          sprite_i,    // whose slot it is
  input  bus_pkg::width_t     width_i,
  input  logic                doubling_i,
  input  logic [7:0]          hpos_i,
  input  logic [8:0]          vpos_i,
  input  logic [8:0]          last_line_i,
  input  bus_pkg::reg_write_t write1_i,    // register writes, one slot late
  input  logic                enable_i,
  input  logic                shut_out_i,  // bitplane fetches have begun on this line
  input  logic                grant_i,
  output logic                req_o,
  output logic                wants_o,     // a slot of this line, perhaps
  output logic [8:0]          target_o,    // the register that the word goes to
  output bus_pkg::pointer_t   pointer_o
);
  bus_pkg::pointer_t pointer_q[8];
  logic [9:0]        vstart_q[8], vstop_q[8];
  logic [7:0]        has_stop_q;  // VSTOP has been written since the vertical blank
  logic [7:0]        control_q;   // fetches control words on the planned line
  logic [7:0]        showing_q;   // is between VSTART and VSTOP on it
  logic [7:0]        doubled_q;   // bit 7 of SPRxPOS

  always_comb begin
    req_o = 1'b0;
    if (reserved_i == bus_pkg::Sprites)
      if (enable_i && !shut_out_i)
        req_o = control_q[sprite_i] || (showing_q[sprite_i] &&
                !(doubling_i && doubled_q[sprite_i] && vpos_i[0] != vstart_q[sprite_i][0]));
  end
  assign wants_o   = enable_i && (control_q | showing_q) != '0;
  assign target_o  = reg_pkg::Spr0pos + 9'({sprite_i, !control_q[sprite_i], hpos_i[1], 1'b0});
  assign pointer_o = pointer_q[sprite_i];

  // A pointer write is lost if the same sprite is fetching.
  logic [2:0] pointed;
  assign pointed = write1_i.addr[4:2];
  always_ff @(posedge fetch_clk_i) begin
    if (write1_i.valid)
      if (write1_i.addr[8:5] == reg_pkg::Spr0pth[8:5])
        pointer_q[pointed] <= bus_pkg::with_half(pointer_q[pointed], write1_i.addr[1],
                                                 write1_i.data);
    if (grant_i) pointer_q[sprite_i] <= pointer_q[sprite_i] + 20'(width_i) + 20'd1;
  end

  function automatic logic places(input logic valid);  // the write is to a SPRxPOS or SPRxCTL
    places = valid && write1_i.addr[8:6] == reg_pkg::Spr0pos[8:6] && !write1_i.addr[2];
  endfunction

  always_ff @(posedge clk_i)
    if (!rst_ni) begin
      has_stop_q <= '0;
      control_q  <= '0;
      showing_q  <= '0;
    end else if (hpos_i == bus_pkg::PlanSlot || places(write1_i.valid)) begin : plan
      logic [9:0] line, first_line, vstart, vstop;
      logic [7:0] has_stop, control, showing;
      logic [2:0] n;
      line       = 10'(vpos_i) + 10'(hpos_i >= bus_pkg::PlanSlot);
      first_line = ntsc_i ? 10'd19 : 10'd25;
      has_stop   = has_stop_q;
      control    = control_q;
      showing    = showing_q;

      if (hpos_i == bus_pkg::PlanSlot) begin
        for (int i = 0; i < 8; i++) begin
          control[i] = has_stop[i] && vstop_q[i] == line;
          showing[i] = (showing[i] || vstart_q[i] == line) && !control[i];
        end
        if (line == first_line && enable_i) begin
          control  = '1;
          has_stop = '0;
        end
      end

      if (places(write1_i.valid)) begin
        n      = write1_i.addr[5:3];
        vstart = vstart_q[n];
        vstop  = vstop_q[n];
        if (write1_i.addr[1]) begin
          vstart[9:8] = {ecs_i && write1_i.data[6], write1_i.data[2]};
          vstop       = {ecs_i && write1_i.data[5], write1_i.data[1], write1_i.data[15:8]};
          has_stop[n] = 1'b1;
          control[n]  = vstop == line;
        end else begin
          vstart[7:0] = write1_i.data[15:8];
          doubled_q[n] <= write1_i.data[7];
        end
        showing[n] = (showing[n] || vstart == line) && !control[n];
        vstart_q[n] <= vstart;
        vstop_q[n]  <= vstop;
      end

      has_stop_q <= has_stop;
      control_q  <= line >= first_line && line < 10'(last_line_i) ? control : '0;
      showing_q  <= line > first_line && line < 10'(last_line_i) ? showing : '0;
    end

  logic unused_addr;
  assign unused_addr = write1_i.addr[0];
endmodule
