`default_nettype none

// Says which channel each slot of a line is reserved for (Hardware Reference Manual, figure 6-9).
// A channel that does not use its slot leaves it to others.
//
//   $01 $03 $05  refresh        $0D $0F $11 $13  audio 0 to 3
//   $07 $09 $0B  disk           $15+4n, $17+4n   sprite n
module agnus_slot_table (
  input  logic [7:0]     hpos_i,
  output bus_pkg::unit_e reserved_o,
  output logic [2:0]     channel_o    // which audio channel or sprite
);
  localparam logic [7:0] FirstDisk   = 8'h07;
  localparam logic [7:0] FirstAudio  = 8'h0d;
  localparam logic [7:0] FirstSprite = 8'h15;

  always_comb begin
    reserved_o = bus_pkg::Nobody;
    channel_o  = '0;
    if (hpos_i <= bus_pkg::LastFixedSlot)
      if (hpos_i[0]) begin
        if (hpos_i < FirstDisk)       reserved_o = bus_pkg::Refresh;
        else if (hpos_i < FirstAudio) reserved_o = bus_pkg::Disk;
        else if (hpos_i < FirstSprite) begin
          reserved_o = bus_pkg::Audio;
          channel_o  = 3'((hpos_i - FirstAudio) >> 1);
        end else begin
          reserved_o = bus_pkg::Sprites;
          channel_o  = 3'((hpos_i - FirstSprite) >> 2);
        end
      end
  end
endmodule
