// The logic of a Zorro II card with 1M of static RAM, as it might go into a CPLD. It has a bug on
// purpose, which ../card.md finds and fixes.
module ram_card (
  input  wire         CLK,
  input  wire         RESETn,
  input  wire [23:16] A_HIGH,
  input  wire [6:1]   A_LOW,
  inout  wire [15:12] D,
  input  wire         ASn,
  input  wire         UDSn,
  input  wire         RW,
  input  wire         DOE,
  output wire         SLAVEn,
  input  wire         CFGINn,
  output wire         CFGOUTn,
  input  wire         JP1,      // high to offer the RAM, low to switch the card off
  output wire         RAM_CEn,
  output wire         RAM_OEn
);
  reg [23:20] base;
  reg         mapped, shut_up;
  reg [3:0]   nibble;

  wire done = mapped || shut_up;

  wire config_cycle = !ASn && !CFGINn && JP1 && !done && A_HIGH == 8'hE8;
  wire ram_cycle    = !ASn && done && mapped && A_HIGH[23:20] == base;

  assign SLAVEn  = !(config_cycle || ram_cycle);
  assign CFGOUTn = JP1 ? !done : CFGINn;
  assign D       = config_cycle && RW && DOE ? nibble : 4'bz;
  assign RAM_CEn = !ram_cycle;
  assign RAM_OEn = !(RW && DOE);

  always @*
    case ({A_LOW, 1'b0})
      7'h00:   nibble = 4'hE;   // Zorro II, RAM
      7'h02:   nibble = 4'h5;   // 1M; the other registers are inverted
      7'h06:   nibble = ~4'h1;  // product 1
      7'h12:   nibble = ~4'h7;  // manufacturer $07DB, which is for experiments
      7'h14:   nibble = ~4'hD;
      7'h16:   nibble = ~4'hB;
      default: nibble = ~4'h0;
    endcase

  always @(posedge CLK or negedge RESETn)
    if (!RESETn) begin
      {base, mapped, shut_up} <= 0;
    end else if (config_cycle && !RW && !UDSn) begin
      if ({A_LOW, 1'b0} == 7'h48) {base, mapped} <= {D, 1'b1};
      if ({A_LOW, 1'b0} == 7'h4C) shut_up <= 1'b1;
    end
endmodule
