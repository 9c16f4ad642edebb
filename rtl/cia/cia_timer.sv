`default_nettype none

// One of a CIA's two 16-bit interval timers, with its control register.
//
// A pulse reaches the counter one E cycle after it is seen. A pulse that finds the counter at zero
// is an underflow and reloads it instead, so the period is the latch plus one.
// While it decrements, it holds the time at which it will be zero, so that it rests until then.
module cia_timer #(
  parameter bit IsTimerB = 1'b0
) (
  input  logic             clk_i,
  input  logic             rst_ni,
  input  logic             step_i,       // one slot of each E cycle
  input  logic [15:0]      time_i,       // in E cycles
  input  cia_pkg::access_t access_i,
  input  logic             cnt_i,        // the CNT pin
  input  logic             cnt_rose_i,
  input  logic             cascade_i,    // timer A's underflow; only timer B uses it
  output logic [15:0]      held_o,       // the count, or while it decrements the time of zero
  output logic             counting_o,   // it decrements in the next step
  output logic [7:0]       control_o,
  output logic             underflow_o,  // high for one E cycle
  output logic             toggle_o,     // set by a start, inverted by each underflow
  output logic             busy_o        // it needs the next step even without an access
);
  localparam logic [3:0] Low     = IsTimerB ? cia_pkg::TbLo : cia_pkg::TaLo;
  localparam logic [3:0] High    = IsTimerB ? cia_pkg::TbHi : cia_pkg::TaHi;
  localparam logic [3:0] Control = IsTimerB ? cia_pkg::Crb : cia_pkg::Cra;
  // CRA has no bit 7, and LOAD is not stored.
  localparam logic [7:0] StoredBits = IsTimerB ? 8'hEF : 8'h6F;

  logic [15:0] latch_q, count_q;
  logic        decrement_q;
  logic        load_q;

  assign held_o     = count_q;
  assign counting_o = decrement_q;

  logic counts_cycles;
  assign counts_cycles = control_o[cia_pkg::CrStart] && !control_o[cia_pkg::CrInCnt] &&
                         !(IsTimerB && control_o[cia_pkg::CrbInTa]);
  assign busy_o        = load_q || underflow_o || decrement_q != counts_cycles;

  always_ff @(posedge clk_i)
    if (step_i || !rst_ni) begin : step
      logic [15:0] count, latch;
      logic [7:0]  control;
      logic        running, pulse, underflow, reload, load, toggle;

      running = control_o[cia_pkg::CrStart];
      if (IsTimerB && control_o[cia_pkg::CrbInTa])
        pulse = running && cascade_i && (cnt_i || !control_o[cia_pkg::CrInCnt]);
      else
        pulse = running && (cnt_rose_i || !control_o[cia_pkg::CrInCnt]);
      count     = decrement_q ? count_q - time_i : count_q;
      underflow = pulse && count == '0;
      reload    = underflow || load_q;
      toggle    = toggle_o ^ underflow;
      control   = control_o;
      if (underflow && control[cia_pkg::CrOneShot]) control[cia_pkg::CrStart] = 1'b0;

      latch = latch_q;
      load  = 1'b0;
      if (access_i.write) begin
        if (access_i.addr == Low) latch[7:0] = access_i.data;
        if (access_i.addr == High) begin
          // Unlike a 6526, an 8520 starts a one-shot timer when its high byte is written.
          latch[15:8] = access_i.data;
          load        = !running || control[cia_pkg::CrOneShot];
          if (control[cia_pkg::CrOneShot]) control[cia_pkg::CrStart] = 1'b1;
        end
        if (access_i.addr == Control) begin
          control = access_i.data & StoredBits;
          load    = access_i.data[cia_pkg::CrLoad];
        end
        if (control[cia_pkg::CrStart] && !running) toggle = 1'b1;
      end

      if (!rst_ni) begin
        {count_q, latch_q} <= '1;
        {control_o, decrement_q, load_q, underflow_o, toggle_o} <= '0;
      end else begin
        count_q     <= reload ? latch : pulse ? count + time_i : count;
        latch_q     <= latch;
        control_o   <= control;
        decrement_q <= pulse && !reload;
        load_q      <= load;
        underflow_o <= underflow;
        toggle_o    <= toggle;
      end
    end
endmodule
