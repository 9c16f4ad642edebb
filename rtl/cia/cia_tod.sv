`default_nettype none

// A CIA's time-of-day clock: a 24-bit event counter with an alarm.
//
// Writing the high byte stops it and writing the low byte starts it. Reading the high byte freezes
// what is read, but not the count, until the low byte has been read.
module cia_tod (
  input  logic             clk_i,
  input  logic             rst_ni,
  input  logic             step_i,       // one slot of each E cycle
  input  cia_pkg::access_t access_i,
  input  logic             read_i,
  input  logic             event_i,      // the TOD pin rose in this E cycle
  input  logic             set_alarm_i,  // CRB's ALARM bit
  output logic [23:0]      shown_o,      // what a read gives
  output logic             alarm_o       // high for one E cycle
);
  logic [23:0] count_q, alarm_q;
  logic        running_q, frozen_q;

  // `value` after the CPU's write to one of its three bytes.
  function automatic logic [23:0] with_byte(logic [23:0] value, logic [3:0] addr, logic [7:0] data);
    with_byte = {addr == cia_pkg::TodHigh ? data : value[23:16],
                 addr == cia_pkg::TodMid ? data : value[15:8],
                 addr == cia_pkg::TodLow ? data : value[7:0]};
  endfunction

  always_ff @(posedge clk_i)
    if (step_i || !rst_ni) begin : step
      logic [23:0] count, alarm;
      logic        running, frozen, rings;

      count   = count_q;
      alarm   = alarm_q;
      running = running_q;
      frozen  = frozen_q;
      rings   = 1'b0;
      if (event_i && running) begin
        // The carry out of bit 11 is late, and the comparator sees the value in between.
        rings = count[11:0] == '1 && alarm == {count[23:12], 12'h000};
        count = count + 24'd1;
      end

      if (access_i.write && set_alarm_i) begin
        alarm = with_byte(alarm, access_i.addr, access_i.data);
      end else if (access_i.write) begin
        count = with_byte(count, access_i.addr, access_i.data);
        if (access_i.addr == cia_pkg::TodHigh) running = 1'b0;
        if (access_i.addr == cia_pkg::TodLow) running = 1'b1;
      end else if (read_i) begin
        if (access_i.addr == cia_pkg::TodHigh && !set_alarm_i) frozen = 1'b1;
        if (access_i.addr == cia_pkg::TodLow) frozen = 1'b0;
      end
      if (count == alarm && count_q != alarm_q) rings = 1'b1;

      if (!rst_ni) begin
        {count_q, alarm_q, shown_o, running_q, frozen_q, alarm_o} <= '0;
      end else begin
        count_q   <= count;
        alarm_q   <= alarm;
        running_q <= running;
        frozen_q  <= frozen;
        alarm_o   <= rings;
        if (!frozen) shown_o <= count;
      end
    end
endmodule
