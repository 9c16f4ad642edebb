`default_nettype none

// Says which of the board's gateable clocks need the edge that ends this slot, and for how many
// edges the board will rest. Most registers change only for a few slots after an event, such as a
// register write or the end of a line. An event gets every clock.
module clock_requests (
  input  logic       event_clk_i,
  input  logic       rst_ni,
  input  logic [7:0] hpos_i,
  input  logic       delayed_write_i, // a register write is one slot on its way
  input  logic       agnus_event_i,
  input  logic [7:0] period_end_i,    // the first slot of this line in which an audio period ends
  input  logic       audio_busy_i,
  input  logic       int_rising_i,
  input  logic       fetch_i,
  input  logic       copper_i,
  input  logic       blit_i,
  input  logic       io_i,
  input  logic       restless_i,      // the CPU has a cycle on the chip bus, or a CIA will step soon
  input  logic [7:0] agnus_wakes_i,   // the first slot whose end she needs, or 0 if she is awake
  output logic [4:0] clk_req_o,       // event, io, blit, copper, fetch
  output logic [7:0] rest_o
);
  // The edges that follow an event, a bit for each. The longest wake is a write to DIWSTRT, which
  // is two more slots on its way, and acts in the third. If a new latency outlasts its wake, the
  // proof fails.
  localparam logic [2:0] AfterWrite = 3'b111, AfterInterrupt = 3'b011, AfterOthers = 3'b001;

  logic [2:0] wake_q;
  always_ff @(posedge event_clk_i) begin : wake
    logic [2:0] edges;
    edges = wake_q >> 1;
    if (delayed_write_i || !rst_ni)                   edges = edges | AfterWrite;
    if (int_rising_i)                                 edges = edges | AfterInterrupt;
    if (agnus_event_i || hpos_i >= bus_pkg::PlanSlot) edges = edges | AfterOthers;
    wake_q <= edges;
  end

  logic [7:0] alarm;  // from this slot on, each is an event
  always_comb begin
    alarm = period_end_i < bus_pkg::PlanSlot ? period_end_i : bus_pkg::PlanSlot;
    if (shortcut_pkg::Off || wake_q != '0 || delayed_write_i || int_rising_i || audio_busy_i)
      alarm = '0;
  end

  always_comb begin
    clk_req_o = '1;
    rest_o    = '0;
    if (hpos_i < alarm && !agnus_event_i) begin
      clk_req_o = {1'b0, io_i, blit_i, copper_i, fetch_i};
      if (agnus_wakes_i != '0)
        if (!restless_i && !io_i)
          rest_o = (agnus_wakes_i < alarm ? agnus_wakes_i : alarm) - hpos_i;
    end
  end
endmodule
