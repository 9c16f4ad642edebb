`default_nettype none

// Custom registers, as offsets from $DFF000 (Hardware Reference Manual, appendix B). A run of
// like registers is named by its first.
package reg_pkg;
  // verilator lint_off UNUSEDPARAM
  // A module linted alone uses only a few of these.

  localparam logic [8:0] Bltddat  = 9'h000;
  localparam logic [8:0] Dmaconr  = 9'h002;
  localparam logic [8:0] Vposr    = 9'h004;
  localparam logic [8:0] Vhposr   = 9'h006;
  localparam logic [8:0] Joy0dat  = 9'h00a;
  localparam logic [8:0] Joy1dat  = 9'h00c;
  localparam logic [8:0] Adkconr  = 9'h010;
  localparam logic [8:0] Pot0dat  = 9'h012;
  localparam logic [8:0] Pot1dat  = 9'h014;
  localparam logic [8:0] Potgor   = 9'h016;
  localparam logic [8:0] Serdatr  = 9'h018;
  localparam logic [8:0] Dskbytr  = 9'h01a;
  localparam logic [8:0] Intenar  = 9'h01c;
  localparam logic [8:0] Intreqr  = 9'h01e;
  localparam logic [8:0] Dskpth   = 9'h020;
  localparam logic [8:0] Dskptl   = 9'h022;
  localparam logic [8:0] Dsklen   = 9'h024;
  localparam logic [8:0] Vposw    = 9'h02a;
  localparam logic [8:0] Copcon   = 9'h02e;
  localparam logic [8:0] Serdat   = 9'h030;
  localparam logic [8:0] Serper   = 9'h032;
  localparam logic [8:0] Potgo    = 9'h034;
  localparam logic [8:0] Joytest  = 9'h036;
  localparam logic [8:0] Bltcon0  = 9'h040;
  localparam logic [8:0] Bltcon1  = 9'h042;
  localparam logic [8:0] Bltafwm  = 9'h044;
  localparam logic [8:0] Bltalwm  = 9'h046;
  localparam logic [8:0] Bltcpth  = 9'h048;  // then B, A and D
  localparam logic [8:0] Bltsize  = 9'h058;
  localparam logic [8:0] Bltcon0l = 9'h05a;
  localparam logic [8:0] Bltsizv  = 9'h05c;
  localparam logic [8:0] Bltsizh  = 9'h05e;
  localparam logic [8:0] Bltcmod  = 9'h060;  // then B, A and D
  localparam logic [8:0] Bltcdat  = 9'h070;
  localparam logic [8:0] Bltbdat  = 9'h072;
  localparam logic [8:0] Bltadat  = 9'h074;
  localparam logic [8:0] Deniseid = 9'h07c;
  localparam logic [8:0] Dsksync  = 9'h07e;
  localparam logic [8:0] Cop1lch  = 9'h080;
  localparam logic [8:0] Cop1lcl  = 9'h082;
  localparam logic [8:0] Cop2lch  = 9'h084;
  localparam logic [8:0] Cop2lcl  = 9'h086;
  localparam logic [8:0] Copjmp1  = 9'h088;
  localparam logic [8:0] Copjmp2  = 9'h08a;
  localparam logic [8:0] Diwstrt  = 9'h08e;
  localparam logic [8:0] Diwstop  = 9'h090;
  localparam logic [8:0] Ddfstrt  = 9'h092;
  localparam logic [8:0] Ddfstop  = 9'h094;
  localparam logic [8:0] Dmacon   = 9'h096;
  localparam logic [8:0] Intena   = 9'h09a;
  localparam logic [8:0] Intreq   = 9'h09c;
  localparam logic [8:0] Adkcon   = 9'h09e;
  localparam logic [8:0] Aud0lch  = 9'h0a0;  // 16 bytes a channel
  localparam logic [8:0] Aud0len  = 9'h0a4;
  localparam logic [8:0] Aud0per  = 9'h0a6;
  localparam logic [8:0] Aud0dat  = 9'h0aa;
  localparam logic [8:0] Bpl1pth  = 9'h0e0;  // 4 bytes a plane
  localparam logic [8:0] Bplcon0  = 9'h100;
  localparam logic [8:0] Bpl1mod  = 9'h108;
  localparam logic [8:0] Bpl2mod  = 9'h10a;
  localparam logic [8:0] Spr0pth  = 9'h120;  // 4 bytes a sprite
  localparam logic [8:0] Spr0pos  = 9'h140;  // POS, CTL, DATA and DATB: 8 bytes a sprite
  localparam logic [8:0] Color00  = 9'h180;
  localparam logic [8:0] Beamcon0 = 9'h1dc;
  localparam logic [8:0] Diwhigh  = 9'h1e4;
  localparam logic [8:0] Fmode    = 9'h1fc;

  // verilator lint_on UNUSEDPARAM

  // The colours, and the sprites' images: only Denise has them.
  function automatic logic is_for_picture(input logic [8:0] addr);
    is_for_picture = (addr & 9'h1c0) == Color00 || (addr & 9'h1c4) == Spr0pos + 9'd4;
  endfunction

  function automatic logic is_audio(input logic [8:0] addr);
    is_audio = addr >= Aud0lch && addr < Bpl1pth;
  endfunction

  // DMACON, INTENA, INTREQ and ADKCON: bit 15 says whether the other ones set or clear.
  function automatic logic [14:0] set_or_clear(input logic [14:0] old, input logic [15:0] data);
    set_or_clear = data[15] ? old | data[14:0] : old & ~data[14:0];
  endfunction

endpackage
