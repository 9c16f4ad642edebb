`default_nettype none

// Which of Agnus's clocks need the edge that ends this slot, and how long she will rest.
module agnus_shortcuts (
  input  logic [7:0] hpos_i,
  input  logic       sets_reg_i,
  input  logic [8:0] reg_i,
  input  logic       sprite_asks_i,
  input  logic       fixed_wanted_i,    // disk, audio or a sprite may use a slot of this line
  input  logic       window_busy_i,
  input  logic [7:0] ddfstrt_i,
  input  logic [7:0] ddfstop_i,
  input  logic       copper_busy_i,     // in its turns, which are the even slots and events
  input  logic       copper_held_i,     // by the blitter, until that ends
  input  logic       copper_reload_i,
  input  logic       blit_running_i,
  input  logic       blit_closing_i,
  input  logic       blit_flushed_i,
  output logic       event_o,           // needs every clock
  output logic       fetch_o,
  output logic       copper_o,
  output logic [7:0] wakes_o            // if she rests: the first slot whose end she needs
);
  always_comb begin
    event_o = blit_flushed_i;
    if (sets_reg_i)
      if (!reg_pkg::is_for_picture(reg_i)) event_o = 1'b1;
  end

  logic copper_stirs, at_work;
  assign copper_stirs = copper_busy_i || copper_reload_i || (copper_held_i && blit_closing_i);
  assign at_work      = copper_stirs || blit_running_i;
  always_comb begin
    copper_o = 1'b0;
    if (copper_stirs) copper_o = copper_reload_i || !hpos_i[0];
  end

  // The window takes its step at the edge that begins a marked slot.
  function automatic logic [7:0] sooner(input logic [7:0] slot, input logic [7:0] mark);
    sooner = mark > hpos_i && mark <= slot ? mark - 8'd1 : slot;
  endfunction

  always_comb begin : ask
    logic [7:0] next;
    next    = hpos_i + 8'd1;
    fetch_o = 1'b1;
    wakes_o = '0;
    if (!window_busy_i) begin
      fetch_o = next == ddfstrt_i || next == ddfstop_i || next == bus_pkg::HardStart ||
                sprite_asks_i;
      if (!at_work)
        if (hpos_i > (fixed_wanted_i ? bus_pkg::LastFixedSlot : bus_pkg::LastRefreshSlot))
          wakes_o = sooner(sooner(sooner(8'hff, bus_pkg::HardStart), ddfstrt_i), ddfstop_i);
    end
  end
endmodule
