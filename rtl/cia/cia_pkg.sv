`default_nettype none

// The registers of an 8520 CIA (Hardware Reference Manual, appendix F).
package cia_pkg;

  // Register numbers, which the board takes from A11-A8.
  localparam logic [3:0] Pra     = 4'h0;
  localparam logic [3:0] Prb     = 4'h1;
  localparam logic [3:0] Ddra    = 4'h2;
  localparam logic [3:0] Ddrb    = 4'h3;
  localparam logic [3:0] TaLo    = 4'h4;
  localparam logic [3:0] TaHi    = 4'h5;
  localparam logic [3:0] TbLo    = 4'h6;
  localparam logic [3:0] TbHi    = 4'h7;
  localparam logic [3:0] TodLow  = 4'h8;
  localparam logic [3:0] TodMid  = 4'h9;
  localparam logic [3:0] TodHigh = 4'hA;
  localparam logic [3:0] Sdr     = 4'hC;
  localparam logic [3:0] Icr     = 4'hD;
  localparam logic [3:0] Cra     = 4'hE;
  localparam logic [3:0] Crb     = 4'hF;

  // Bits of CRA and CRB.
  localparam int CrStart   = 0;
  localparam int CrPbOn    = 1;  // the timer's output replaces PB6 (A) or PB7 (B)
  localparam int CrToggle  = 2;  // that output is a square wave rather than a pulse
  localparam int CrOneShot = 3;
  localparam int CrLoad    = 4;  // a strobe: it reads as 0
  localparam int CrInCnt   = 5;  // count by the CNT pin
  localparam int CraSpOut  = 6;  // the serial register sends
  localparam int CrbInTa   = 6;  // count timer A's underflows
  localparam int CrbAlarm  = 7;  // writes to the TOD registers set the alarm

  // The register that the CPU addresses in one E cycle, and what it writes there.
  typedef struct packed {
    logic       write;
    logic [3:0] addr;
    logic [7:0] data;
  } access_t;

endpackage
