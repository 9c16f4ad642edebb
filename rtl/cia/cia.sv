`default_nettype none

// One 8520 CIA: its ports, its interrupt control and its register file, around the timers, the
// time-of-day clock and the serial register.
//
// Everything happens in one slot of an E cycle. The caller may leave out a step that has no access
// and no TOD event while busy_o is low and no timer is at zero, since nothing would change.
module cia (
  input  logic             clk_i,
  input  logic             rst_ni,
  input  logic             step_i,    // one slot of each E cycle
  input  logic [15:0]      time_i,    // in E cycles
  input  cia_pkg::access_t access_i,  // valid with step_i
  input  logic             read_i,    // valid with step_i
  input  logic             tod_i,     // valid with step_i: the TOD pin rose in this E cycle
  input  logic [7:0]       port_a_i,  // levels of the port A pins that are inputs
  output logic [7:0]       port_a_o,  // what port A drives: 1 where a pin is an input
  output logic [7:0]       port_b_o,  // likewise, without the timers' outputs
  output logic [7:0]       rdata_o,   // all ones after a step that does not read
  input  logic             flag_ni,   // a fall is seen if the pin stays low until a step
  input  logic             sp_i,      // what other devices leave on the serial pins
  input  logic             cnt_i,
  output logic             sending_o, // the serial pins are outputs
  output logic             sp_o,
  output logic             cnt_o,
  output logic             irq_o,
  output logic             busy_o,
  output logic [1:0]       counting_o,  // which timers decrement
  output logic [31:0]      zero_at_o    // and the time at which each will be zero
);
  localparam int IcrSet = 7;

  logic [7:0]  pra_q, prb_q, ddra_q, ddrb_q;
  logic [4:0]  flags_q, mask_q;
  logic        flag_nq;
  logic [15:0] held_a, held_b;
  logic [23:0] tod;
  logic [7:0]  cra, crb, sdr;
  logic        underflow_a, underflow_b, toggle_a, toggle_b, busy_a, busy_b, counting_a, counting_b;
  logic        alarm, sent, cnt_rose, busy_serial;

  assign sending_o = cra[cia_pkg::CraSpOut];

  cia_timer #(.IsTimerB(1'b0)) u_timer_a (
    .clk_i, .rst_ni, .step_i, .time_i, .access_i, .cnt_i, .cnt_rose_i(cnt_rose), .cascade_i(1'b0),
    .held_o(held_a), .control_o(cra), .underflow_o(underflow_a), .toggle_o(toggle_a),
    .busy_o(busy_a), .counting_o(counting_a)
  );
  cia_timer #(.IsTimerB(1'b1)) u_timer_b (
    .clk_i, .rst_ni, .step_i, .time_i, .access_i, .cnt_i(cnt_i && cnt_o), .cnt_rose_i(cnt_rose),
    .cascade_i(underflow_a), .held_o(held_b), .control_o(crb), .underflow_o(underflow_b),
    .toggle_o(toggle_b), .busy_o(busy_b), .counting_o(counting_b)
  );
  cia_tod u_tod (
    .clk_i, .rst_ni, .step_i, .access_i, .read_i, .event_i(tod_i),
    .set_alarm_i(crb[cia_pkg::CrbAlarm]), .shown_o(tod), .alarm_o(alarm)
  );
  cia_serial u_serial (
    .clk_i, .rst_ni, .step_i, .access_i, .sending_i(sending_o), .sp_i, .cnt_i, .busy_o(busy_serial),
    .underflow_i(underflow_a), .data_o(sdr), .sp_o, .cnt_o, .cnt_rose_o(cnt_rose), .done_o(sent)
  );

  assign counting_o = {counting_b, counting_a};
  assign zero_at_o  = {held_b, held_a};
  assign busy_o     = busy_a || busy_b || alarm || busy_serial || flag_nq != flag_ni ||
                      rdata_o != '1 || (!irq_o && (flags_q & mask_q) != '0);

  // A timer's count before this step.
  function automatic logic [15:0] count(logic [15:0] held, logic counting);
    count = counting ? held - time_i + 16'd1 : held;
  endfunction

  // PB6 or PB7, which a timer can take over whatever the pin's direction.
  function automatic logic timer_pin(logic [7:0] control, logic toggle, logic pulse, logic port);
    timer_pin = !control[cia_pkg::CrPbOn] ? port : control[cia_pkg::CrToggle] ? toggle : pulse;
  endfunction

  always_ff @(posedge clk_i)
    if (step_i || !rst_ni) begin : step
      logic [7:0] pra, prb, ddra, ddrb;
      logic [4:0] flags, mask;
      logic       irq;

      flags = flags_q | {flag_nq && !flag_ni, sent, alarm, underflow_b, underflow_a};
      mask  = mask_q;
      // Only a read of ICR takes the request back; masking its cause does not.
      irq = irq_o || (flags & mask) != '0;
      if (access_i.write && access_i.addr == cia_pkg::Icr)
        mask = access_i.data[IcrSet] ? mask | access_i.data[4:0] : mask & ~access_i.data[4:0];

      rdata_o <= '1;
      if (read_i) begin
        unique case (access_i.addr)
          cia_pkg::Pra:     rdata_o <= (pra_q & ddra_q) | (port_a_i & ~ddra_q);
          cia_pkg::Prb:     rdata_o <= {timer_pin(crb, toggle_b, underflow_b, port_b_o[7]),
                                        timer_pin(cra, toggle_a, underflow_a, port_b_o[6]),
                                        port_b_o[5:0]};
          cia_pkg::Ddra:    rdata_o <= ddra_q;
          cia_pkg::Ddrb:    rdata_o <= ddrb_q;
          cia_pkg::TaLo:    rdata_o <= 8'(count(held_a, counting_a));
          cia_pkg::TaHi:    rdata_o <= 8'(count(held_a, counting_a) >> 8);
          cia_pkg::TbLo:    rdata_o <= 8'(count(held_b, counting_b));
          cia_pkg::TbHi:    rdata_o <= 8'(count(held_b, counting_b) >> 8);
          cia_pkg::TodLow:  rdata_o <= tod[7:0];
          cia_pkg::TodMid:  rdata_o <= tod[15:8];
          cia_pkg::TodHigh: rdata_o <= tod[23:16];
          cia_pkg::Sdr:     rdata_o <= sdr;
          cia_pkg::Icr:     rdata_o <= {irq, 2'b00, flags};
          cia_pkg::Cra:     rdata_o <= cra;
          cia_pkg::Crb:     rdata_o <= crb;
          default: ;
        endcase
        if (access_i.addr == cia_pkg::Icr) {irq, flags} = '0;
      end

      if (access_i.write) begin
        pra  = access_i.addr == cia_pkg::Pra ? access_i.data : pra_q;
        prb  = access_i.addr == cia_pkg::Prb ? access_i.data : prb_q;
        ddra = access_i.addr == cia_pkg::Ddra ? access_i.data : ddra_q;
        ddrb = access_i.addr == cia_pkg::Ddrb ? access_i.data : ddrb_q;
        {pra_q, prb_q, ddra_q, ddrb_q} <= {pra, prb, ddra, ddrb};
        port_a_o <= pra | ~ddra;
        port_b_o <= prb | ~ddrb;
      end
      flag_nq <= flag_ni;
      flags_q <= flags;
      mask_q  <= mask;
      irq_o   <= irq;

      if (!rst_ni) begin
        {pra_q, prb_q, ddra_q, ddrb_q, flags_q, mask_q, irq_o} <= '0;
        {port_a_o, port_b_o} <= '1;
      end
    end
endmodule
